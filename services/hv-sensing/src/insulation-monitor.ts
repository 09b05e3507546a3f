import {
  dividerOhm,
  type Insulation,
  type LegSample,
  type Pole,
  solveInsulation,
} from "@cellwarden/battery/hv";
import { type HvDesign, insulationPhaseS, type Pack } from "@cellwarden/config";
import { aged, type Finding, type HvState, type Reading, UNKNOWN, valid } from "@cellwarden/proto";
import type { HvSample } from "./raw-front-end.ts";

type InsulationReadings = Pick<
  HvState,
  "insulationPositiveOhm" | "insulationNegativeOhm" | "insulationOhmPerV"
>;

export const NO_INSULATION: InsulationReadings = {
  insulationPositiveOhm: UNKNOWN,
  insulationNegativeOhm: UNKNOWN,
  insulationOhmPerV: UNKNOWN,
};

// The stated accuracy from 50 kΩ to 2 MΩ.
const ERROR_SHARE = 0.1;
// Long enough for every attempt at precharge, during which the test is refused.
const STALE_PHASES = 15;

/** Moves the reference resistor from pole to pole, and solves for the leaks after each move. */
export class InsulationMonitor {
  /** The pole on which the reference is wanted now. */
  wanted: Pole = "positive";
  readonly #pack: Pack;
  readonly #phaseS: number;
  readonly #legOhm: number;
  #earlier: LegSample[] = [];
  #phase: LegSample[] = [];
  #previous: Insulation | undefined;
  #readings = NO_INSULATION;
  #solvedS: number | undefined;

  constructor(pack: Pack, design: HvDesign) {
    this.#pack = pack;
    this.#phaseS = insulationPhaseS(pack);
    this.#legOhm = dividerOhm(design.positive.channel);
  }

  update({ pack, legs, reference }: HvSample, timeS: number, isTrusted: boolean): void {
    this.#solvedS ??= timeS;
    const last = this.#phase.at(-1);
    const hasGap = last !== undefined && timeS - last.timeS > this.#pack.timing.staleS.fast;
    const isUsable = legs && reference && isTrusted;
    if (hasGap || !isUsable) [this.#earlier, this.#phase] = [[], []];
    else if (last && last.reference !== reference) [this.#earlier, this.#phase] = [this.#phase, []];
    if (!isUsable) return;
    // If the reference switch is stuck, the samples are discarded so that they do not pile up.
    if (timeS - (this.#phase[0]?.timeS ?? timeS) > 2 * this.#phaseS) [this.#earlier, this.#phase] = [[], []];
    this.#phase.push({
      timeS,
      positiveV: legs.positive.voltageV,
      negativeV: legs.negative.voltageV,
      reference,
    });
    if (reference !== this.wanted || timeS - (this.#phase[0]?.timeS ?? timeS) < this.#phaseS) return;
    this.wanted = reference === "positive" ? "negative" : "positive";
    this.#solve(pack.voltageV, timeS);
  }

  readings(nowS: number): InsulationReadings {
    if (!this.#isOverdue(nowS)) return this.#readings;
    const { insulationPositiveOhm, insulationNegativeOhm, insulationOhmPerV } = this.#readings;
    return {
      insulationPositiveOhm: aged(insulationPositiveOhm, nowS, 0),
      insulationNegativeOhm: aged(insulationNegativeOhm, nowS, 0),
      insulationOhmPerV: aged(insulationOhmPerV, nowS, 0),
    };
  }

  finding(nowS: number): Finding | undefined {
    if (!this.#isOverdue(nowS)) return undefined;
    return {
      code: "insulation-unknown",
      detail: `no test has given a result for ${STALE_PHASES * this.#phaseS} s`,
    };
  }

  #isOverdue(nowS: number): boolean {
    return nowS - (this.#solvedS ?? nowS) > STALE_PHASES * this.#phaseS;
  }

  #solve(packV: number, nowS: number): void {
    const samples = [...this.#earlier, ...this.#phase];
    const found = solveInsulation(samples, this.#pack.hv.insulation.referenceOhm, this.#legOhm);
    if (!found) return;
    const previous = this.#previous;
    this.#previous = found;
    if (!previous) return;
    // A cycle in which a leak began can overshoot, so a lower figure counts only when the next one agrees.
    const confirmed = (pole: Pole): number | undefined =>
      found[pole] === undefined ? undefined : Math.max(found[pole], previous[pole] ?? 0);
    const reading = (value: number | undefined): Reading =>
      value === undefined ? UNKNOWN : valid(value, samples[0]?.timeS ?? nowS, ERROR_SHARE * value);
    const [positiveOhm, negativeOhm] = [confirmed("positive"), confirmed("negative")];
    this.#solvedS = nowS;
    this.#readings = {
      insulationPositiveOhm: reading(positiveOhm),
      insulationNegativeOhm: reading(negativeOhm),
      insulationOhmPerV: reading(Math.min(positiveOhm ?? Infinity, negativeOhm ?? Infinity) / packV),
    };
  }
}
