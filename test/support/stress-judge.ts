/** From the last sample to the contacts moving: a period, a step and the pull-in. */
export const IN_FLIGHT_S = 0.06;

// With any of these, the supervisor cannot know the current, or cannot keep the contactors as it wants them.
const EXCUSES = {
  heat: ["current-sensor-offset", "precharge-welded", "precharge-resistor-shorted"],
  fuse: ["negative-stuck-open", "positive-stuck-open"],
};

/** Holds a rig to what docs/safety.md promises the precharge resistor and the contacts, by their true values. */
export class StressJudge {
  hasHeldForFuse = false;
  readonly #rig;
  readonly #fail;
  #coldJ = 0;
  /** The ends of the last pauses in a short that two samples must, and may, have seen. */
  #withinRatingS = 0;
  #mayOpenS = 0;
  #overRatingS = Number.NEGATIVE_INFINITY;
  #wasOverRating = false;

  constructor(rig, fail) {
    this.#rig = rig;
    this.#fail = fail;
  }

  /** `isTroubled` says that frames or services are failing, or were just now. */
  check(isTroubled) {
    const { faults } = this.#rig.simulated.world;
    const isExcused = (names) => isTroubled || names.some((name) => faults.has(name));
    this.#checkHeat(isExcused(EXCUSES.heat));
    this.#checkFuseWait(isExcused(EXCUSES.fuse));
  }

  #checkHeat(isExcused) {
    const { circuit, cells } = this.#rig.simulated.world;
    const heatJ = this.#rig.probe("prechargeHeatJ");
    if (isExcused || !circuit.precharge.isClosed) this.#coldJ = heatJ;
    if (heatJ === this.#coldJ) return;
    const { linkCapacitanceF, prechargeOhm } = this.#rig.pack.contactors;
    const boundJ = cells.sourceV ** 2 * ((3 * linkCapacitanceF) / 2 + IN_FLIGHT_S / prechargeOhm);
    if (heatJ - this.#coldJ > boundJ) this.#fail(`one attempt put over ${boundJ} J into the resistor`);
  }

  #checkFuseWait(isExcused) {
    const { nowS, pack, simulated } = this.#rig;
    const { circuit } = simulated.world;
    const { breakCurrentA, fuseWaitS } = pack.contactors;
    const overS = nowS - this.#withinRatingS;
    if (this.#wasOverRating && !circuit.isConnected && !isExcused && nowS - this.#mayOpenS > IN_FLIGHT_S) {
      if (overS < fuseWaitS) this.#fail(`the contactors broke a short after only ${overS} s`);
      this.hasHeldForFuse = true;
    }
    this.#wasOverRating = circuit.isConnected && Math.abs(circuit.currentA) > breakCurrentA;
    if (this.#wasOverRating) this.#overRatingS = nowS;
    const pauseS = nowS - this.#overRatingS;
    if (pauseS > pack.timing.periodS.fast + simulated.tickS / 2) this.#mayOpenS = nowS;
    if (pauseS > 2 * pack.timing.periodS.fast - simulated.tickS / 2) this.#withinRatingS = nowS;
  }
}
