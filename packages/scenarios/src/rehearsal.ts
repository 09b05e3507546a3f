import type { Pack } from "@cellwarden/config";
import { InputError, JobFailed } from "@cellwarden/input";
import type { Outcome } from "@cellwarden/proto";
import { Rig } from "./rig.ts";

const CONTACTORS = ["negative", "precharge", "positive"];
const ANSWER_WITHIN_S = 300;
// How long the simulated installer takes to reach for the interlock or the stop.
const REACH_S = 4;

export interface SimulatedFault {
  readonly name: string;
  readonly index?: number;
  readonly value?: number;
}

/** A commissioning of simulated hardware on the virtual clock, with an installer's hands and ears. */
export class Rehearsal {
  readonly rig: Rig;
  #moved = new Set<string>();

  constructor(pack: Pack, faults: readonly SimulatedFault[] = []) {
    this.rig = new Rig({ ...pack, simulation: { ...pack.simulation, load: "idle", commissioned: false } });
    const { simulated, cluster } = this.rig;
    for (const { name, ...injected } of faults) {
      if (!Object.hasOwn(simulated.faults, name))
        throw new InputError(
          `this pack has no fault ${name}; \`cellwarden simulator --list\` shows them`,
          pack,
        );
      simulated.inject(name, injected);
    }
    cluster.advanceTo(1);
  }

  /** Whether the check's own contactor, and no other, moved in the last check. */
  heardOnly(check: string): boolean {
    return [...this.#moved].map((contactor) => `${contactor}-contactor`).join() === check;
  }

  readonly send = async (check?: string, skipCheck?: boolean): Promise<Outcome> => {
    const { rig } = this;
    const startS = rig.nowS;
    const id = rig.request("commission", { requester: "a simulated installer", check, skipCheck });
    let connectedS = Number.POSITIVE_INFINITY;
    this.#moved = new Set();
    while (!rig.outcomes.has(id)) {
      if (rig.nowS - startS > ANSWER_WITHIN_S) throw new JobFailed("the supervisor did not answer");
      rig.cluster.advanceTo(rig.nowS + rig.simulated.tickS);
      for (const contactor of CONTACTORS) if (rig.probe(`${contactor}Closed`)) this.#moved.add(contactor);
      if (rig.probe("connected")) connectedS = Math.min(connectedS, rig.nowS);
      if (check === "interlock") this.#holdFor("interlock-open", startS + REACH_S, REACH_S);
      if (check === "wired-stop") this.#holdFor("wired-stop", connectedS + REACH_S, Number.POSITIVE_INFINITY);
    }
    // The contactors drop before the installer reads the result and lets go.
    rig.cluster.advanceTo(rig.nowS + 1);
    if (check === "wired-stop") rig.simulated.remove("wired-stop");
    return rig.outcomes.get(id) as Outcome;
  };

  #holdFor(fault: string, fromS: number, forS: number): void {
    const { simulated, nowS } = this.rig;
    const isHeld = nowS >= fromS && nowS < fromS + forS;
    if (isHeld === simulated.world.faults.has(fault)) return;
    if (isHeld) simulated.inject(fault);
    else simulated.remove(fault);
  }
}
