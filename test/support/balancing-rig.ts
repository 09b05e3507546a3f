import { loadPack, mergeKeys } from "@cellwarden/config";
import type { BalancingState } from "@cellwarden/proto";
import { Rig } from "@cellwarden/scenarios";

// Hours pass in seconds when the pack speaks a hundred times less often.
const SLOW = {
  timing: { fastS: 2, cellsS: 10, temperaturesS: 20, commandS: 2, leaseS: 8, bootS: 120 },
  contactors: { linkCapacitanceF: 0.1 },
  simulation: { load: "idle" },
};

/** The example vehicle with the service cores, and the balancing service's latest state. */
export function balancingRig(override = {}) {
  const rig = new Rig(loadPack("ev", mergeKeys(SLOW, override)));
  let state: BalancingState;
  rig.cluster.listen("balancing", (message) => {
    state = message;
  });
  const runFor = (seconds: number) => rig.cluster.advanceTo(rig.nowS + seconds);
  return {
    rig,
    runFor,
    state: () => state,
    /** Returns whether the condition came true in time. */
    runUntil(condition: () => boolean, withinS: number) {
      const endS = rig.nowS + withinS;
      while (!condition() && rig.nowS < endS) runFor(10);
      return condition();
    },
  };
}
