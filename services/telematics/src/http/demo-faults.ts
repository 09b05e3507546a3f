import { isNative, type Pack } from "@cellwarden/config";
import type { DemoFault } from "@cellwarden/dashboard";
import type { Injection, PackInfo } from "@cellwarden/proto";
import { z } from "zod";
import { choosePack } from "../access/index.ts";
import { CallError } from "../call-error.ts";
import type { GatewayParts } from "../gateway-parts.ts";
import { type Routes, readJson } from "./exchange.ts";

const switchSchema = z.strictObject({ id: z.string(), injected: z.boolean(), packId: z.string().optional() });

interface Choice extends Pick<Injection, "fault" | "index" | "value"> {
  readonly label: string;
}

/** A handful of the simulator's faults, each of which shows a different kind of protection. */
function choicesFor(pack: Pack): Choice[] {
  const { cells, limits, mode, simulation, inverter, devices } = pack;
  const driver = devices.findIndex(({ gives }) => gives.includes("contactors"));
  const cellAt = (share: number): number => Math.floor(share * cells.inSeries);
  const leakOhm = (limits.insulationFaultOhmPerV * limits.packMinV) / 2;
  // Another maker's pack has few sensors, and a single hot cell may have none.
  const hot = isNative(pack, "temperatures")
    ? { label: "Hot cell", index: cellAt(0.5) }
    : { label: "Hot cells" };
  const ofContactors: Choice[] = [
    { label: "Insulation leak", fault: "insulation-leak", index: 0, value: leakOhm },
    { label: "Open interlock", fault: "interlock-open" },
    {
      label: `Weld, found ${isNative(pack, "contactors") ? "on opening" : "at the next close"}`,
      fault: "positive-welded",
    },
    ...(isNative(pack, "contactors")
      ? []
      : [{ label: "Contactors' driver unplugged", fault: "device-unplugged", index: driver }]),
  ];
  return [
    ...(simulation.load === "float" ? [{ label: "Mains failure", fault: "mains-failure" }] : []),
    { label: "Overcharged cell", fault: "cell-voltage", index: cellAt(0.2), value: limits.cellMaxV + 0.05 },
    { ...hot, fault: "cell-temperature", value: limits.dischargeMaxC + 5 },
    { label: "Broken sense wire", fault: "cell-wire-open", index: cellAt(0.75) },
    { label: "Aged cell, found by a sweep", fault: "cell-resistance", index: cellAt(0.1), value: 160 },
    { label: "The pack's own BMS asks to stop", fault: "bms-requests-stop" },
    ...(mode === "control" ? ofContactors : []),
    ...(inverter?.heartbeat ? [{ label: "Silent inverter", fault: "inverter-silent" }] : []),
    { label: "CAN bus lost", fault: "bus-off" },
  ];
}

interface Switch extends Choice {
  injected: boolean;
}

/** Switches faults of the demo's simulated packs on and off. Outside the demo it is never made. */
export class DemoFaults {
  readonly #gateway: GatewayParts;
  readonly #switches = new Map<string, Switch[]>();

  constructor(gateway: GatewayParts) {
    const { packs, injectable } = gateway.context;
    this.#gateway = gateway;
    for (const pack of packs.filter(({ id }) => injectable?.has(id))) {
      const choices = choicesFor(pack).filter(({ fault }) => fault in (injectable?.get(pack.id) ?? {}));
      this.#switches.set(
        pack.id,
        choices.map((choice) => ({ ...choice, injected: false })),
      );
    }
  }

  list(packId: string): DemoFault[] {
    return (
      this.#switches.get(packId)?.map(({ fault: id, label, injected }) => ({ id, label, injected })) ?? []
    );
  }

  routes(): Routes {
    const { context, view, access } = this.#gateway;
    const simulated = (): PackInfo[] => view.packs().filter(({ id }) => this.#switches.has(id));
    return {
      "POST /api/inject": async ({ request, caller }) => {
        const identity = access.identify(caller);
        const { id, injected, packId: named = "" } = await readJson(request, switchSchema);
        const packId = choosePack(simulated(), identity, "control", named);
        const found = this.#switches.get(packId)?.find(({ fault }) => fault === id);
        if (!found) throw new CallError("not-found", "the demo has no such fault");
        const { fault, index, value } = found;
        context.bus.publish({ topic: "inject", message: { packId, fault, index, value, remove: !injected } });
        found.injected = injected;
        return this.list(packId);
      },
    };
  }
}
