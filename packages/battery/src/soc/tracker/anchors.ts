import { type Chemistry, factsOf } from "../../chemistry/index.ts";
import { arrhenius } from "../circuit.ts";
import type { VoltageWindow } from "./windowed-curve.ts";

/** Full is a high voltage that holds, with little current. Empty is the lowest voltage, under a moderate load. */
interface Rule {
  /** Above this a cell fills whatever its charger is set to. Without it, the pack's own full voltage counts. */
  readonly kneeV?: number;
  readonly taperCRate: number;
  readonly holdS: number;
  /** Under a heavier load, and for a while after one, a cell reaches its lowest voltage with much charge left. */
  readonly emptyCRate: number;
}

const SLOPED: Rule = { taperCRate: 1 / 15, holdS: 60, emptyCRate: 1.5 };
const RULES: Readonly<Record<Chemistry, Rule>> = {
  nmc: SLOPED,
  nca: SLOPED,
  lmo: SLOPED,
  lfp: { kneeV: 3.44, taperCRate: 1 / 5, holdS: 60, emptyCRate: 1.5 },
  // After a partial charge, lead-acid stays above its float voltage for minutes.
  "lead-acid": { kneeV: 2.19, taperCRate: 1 / 50, holdS: 1800, emptyCRate: 0.25 },
};
/** A charger, or a limit that tapers, stops this share short of its voltage. */
const REACH = 0.005;
const TAPERED = 0.8;
/** A current this small may be the sensor's offset. */
const IDLE_C_RATE = 0.01;
/** A cold cell reaches either voltage at less current. Below `EMPTY_FROM_C`, any load may sag it to empty. */
const COLD_SLOPE_K = 3000;
const EMPTY_FROM_C = 12;
const RECENT_S = 60;
/** A true empty is approached: the recent voltage is already this share of the way down from the nominal one. */
const APPROACH = 0.25;

export interface AnchorSample {
  readonly cRate: number;
  readonly highestV: number;
  readonly lowestV: number;
  readonly temperatureC: number;
}

/** Recognises full and empty, the two points at which the charge is known without any curve. */
export class Anchors {
  readonly #rule: Rule;
  readonly #fullV: number;
  readonly #chargeV: number;
  readonly #emptyV: number;
  readonly #approachV: number;
  #recentV: number;
  #sinceHeavyLoadS = Infinity;
  /** How long the cell has looked full. Undefined while it does not. */
  #fullS: number | undefined;
  #peakCRate = 0;
  #isEmpty = false;

  constructor(chemistry: Chemistry, { fullV, emptyV }: VoltageWindow, cellsPerModel: number) {
    this.#rule = RULES[chemistry];
    this.#fullV = Math.min(fullV * (1 - REACH), (this.#rule.kneeV ?? Infinity) * cellsPerModel);
    this.#chargeV = fullV;
    this.#emptyV = emptyV * (1 + REACH);
    this.#approachV = (1 - APPROACH) * factsOf(chemistry).nominalV * cellsPerModel + APPROACH * emptyV;
    this.#recentV = this.#approachV;
  }

  get looksFull(): boolean {
    return this.#fullS !== undefined;
  }

  get isFull(): boolean {
    return (this.#fullS ?? 0) >= this.#rule.holdS;
  }

  /** True once in each discharge, when it reaches empty. */
  step(stepS: number, { cRate, highestV, lowestV, temperatureC }: AnchorSample): boolean {
    const { kneeV, taperCRate, emptyCRate } = this.#rule;
    const cold = Math.max(1, arrhenius(COLD_SLOPE_K, temperatureC));
    const taper = taperCRate / cold;
    // On a sloped curve, a cell that merely rests high may be short of its charger's full.
    const least = kneeV !== undefined || this.looksFull ? -IDLE_C_RATE : IDLE_C_RATE / 2;
    const isHigh = highestV >= this.#fullV;
    this.#peakCRate = isHigh ? Math.max(this.#peakCRate, cRate) : 0;
    // A slow, steady charge passes through the last millivolts, and is not at its end until it gets there or tapers.
    const isEnding =
      kneeV !== undefined ||
      highestV >= this.#chargeV ||
      cRate < Math.max(taper / 3, TAPERED * this.#peakCRate);
    if (!(isHigh && isEnding && cRate > least && cRate < taper)) this.#fullS = undefined;
    else this.#fullS = this.#fullS === undefined ? 0 : this.#fullS + stepS;

    const wasLow = this.#recentV < this.#approachV;
    this.#recentV += (1 - Math.exp(-stepS / RECENT_S)) * (lowestV - this.#recentV);
    this.#sinceHeavyLoadS = cRate < -emptyCRate / cold ? 0 : this.#sinceHeavyLoadS + stepS;
    if (!wasLow) this.#isEmpty = false;
    const isModerate = cRate < IDLE_C_RATE && this.#sinceHeavyLoadS > RECENT_S;
    const isReached = wasLow && lowestV <= this.#emptyV && isModerate && temperatureC >= EMPTY_FROM_C;
    if (!isReached || this.#isEmpty) return false;
    this.#isEmpty = true;
    return true;
  }
}
