import type { Pack } from "@cellwarden/config";
import type { DemoFault } from "@cellwarden/dashboard";
import type { Injection } from "@cellwarden/proto";
import { z } from "zod";
import { choosePack } from "../access/index.ts";
import { CallError } from "../call-error.ts";
import type { GatewayParts } from "../gateway-parts.ts";
import { type Routes, readJson } from "./exchange.ts";

const switchSchema = z.strictObject({ id: z.string(), injected: z.boolean() });

interface Choice extends Pick<Injection, "fault" | "index" | "value"> {
  readonly label: string;
}

/** A handful of the simulator's faults, each of which shows a different kind of protection. */
function choicesFor({ cells, limits, mode }: Pack): Choice[] {
  const cellAt = (share: number): number => Math.floor(share * cells.inSeries);
  const leakOhm = (limits.insulationFaultOhmPerV * limits.packMinV) / 2;
  const ofContactors: Choice[] = [
    { label: "Insulation leak", fault: "insulation-leak", index: 0, value: leakOhm },
    { label: "Open interlock", fault: "interlock-open" },
    { label: "Weld, found on opening", fault: "positive-welded" },
  ];
  return [
    { label: "Overcharged cell", fault: "cell-voltage", index: cellAt(0.2), value: limits.cellMaxV + 0.05 },
    { label: "Hot cell", fault: "cell-temperature", index: cellAt(0.5), value: limits.dischargeMaxC + 5 },
    { label: "Broken sense wire", fault: "cell-wire-open", index: cellAt(0.75) },
    { label: "Aged cell, found by a sweep", fault: "cell-resistance", index: cellAt(0.1), value: 160 },
    ...(mode === "control" ? ofContactors : []),
    { label: "CAN bus lost", fault: "bus-off" },
  ];
}

/** Switches faults of the demo's simulated pack on and off. Outside the demo it is never made. */
export class DemoFaults {
  readonly #gateway: GatewayParts;
  readonly #choices: readonly Choice[];
  readonly #injected = new Set<string>();

  constructor(gateway: GatewayParts) {
    const { packs, injectable = {} } = gateway.context;
    this.#gateway = gateway;
    this.#choices = choicesFor(packs[0]).filter(({ fault }) => fault in injectable);
  }

  list(): DemoFault[] {
    return this.#choices.map(({ fault: id, label }) => ({ id, label, injected: this.#injected.has(id) }));
  }

  routes(): Routes {
    const { context, view, access } = this.#gateway;
    return {
      "POST /api/inject": async ({ request, caller }) => {
        const packId = choosePack(view.packs(), access.identify(caller), "control", context.packs[0].id);
        const { id, injected } = await readJson(request, switchSchema);
        const choice = this.#choices.find(({ fault }) => fault === id);
        if (!choice) throw new CallError("not-found", "the demo has no such fault");
        const { fault, index, value } = choice;
        context.bus.publish({ topic: "inject", message: { packId, fault, index, value, remove: !injected } });
        if (injected) this.#injected.add(id);
        else this.#injected.delete(id);
        return this.list();
      },
    };
  }
}
