import { clamp } from "../../numeric/index.ts";
import type { CellModel } from "../cell-model.ts";
import { Circuit } from "../circuit.ts";

/** The voltages at which a pack calls a cell full and empty. For a model of a block of cells, they are the block's. */
export interface VoltageWindow {
  readonly fullV: number;
  readonly emptyV: number;
}

/** A cell relaxes by about this much after its charger stops. */
const RELAXATION_V = 0.015;
/** Above the tests' full, the curve goes on at its mean slope over this much charge. */
const TOP_SPAN = 0.2;
/** The search reaches this far past either end. */
const OVERHANG = 0.15;

/** Finds where a rising function reaches a value. */
function solve(rising: (at: number) => number, value: number, from: number, to: number): number {
  let [low, high] = [from, to];
  while (high - low > 0.002) {
    const middle = (low + high) / 2;
    if (rising(middle) < value) low = middle;
    else high = middle;
  }
  return (low + high) / 2;
}

/** A model's curve between a pack's own empty and full, which need not be those of the tests that it was fitted to. */
export class WindowedCurve {
  readonly circuit: Circuit;
  readonly #topSlopeV: number;
  readonly #emptySoc: number;
  readonly #fullSoc: number;

  constructor(model: CellModel, { fullV, emptyV }: VoltageWindow) {
    this.circuit = Circuit.from(model.circuit);
    const restingV = (soc: number): number => this.#voltageAtSoc(soc, 25, soc > 0.5 ? 1 : 0);
    this.#topSlopeV = (restingV(1) - restingV(1 - TOP_SPAN)) / TOP_SPAN;
    // LFP and lead-acid are charged far above their resting voltage, and any such charge fills them.
    const fillsAtAnyVoltage = model.chemistry === "lfp" || model.chemistry === "lead-acid";
    const isTestsFull = Math.abs(fullV - model.voltageV.max) < RELAXATION_V;
    this.#fullSoc =
      fillsAtAnyVoltage || isTestsFull ? 1 : solve(restingV, fullV - RELAXATION_V, 0.55, 1 + OVERHANG);
    this.#emptySoc = restingV(0) >= emptyV ? 0 : solve(restingV, emptyV, 0, 0.45);
  }

  /** The model's own state of charge at a fill. */
  socAt(fill: number): number {
    return this.#emptySoc + fill * (this.#fullSoc - this.#emptySoc);
  }

  fillOf(soc: number): number {
    return clamp((soc - this.#emptySoc) / (this.#fullSoc - this.#emptySoc), 0, 1);
  }

  openVoltageV(fill: number, temperatureC: number, hysteresis: number): number {
    return this.#voltageAtSoc(this.socAt(fill), temperatureC, hysteresis);
  }

  fillAt(openV: number, temperatureC: number, hysteresis: number): number {
    const voltageAt = (fill: number): number => this.openVoltageV(fill, temperatureC, hysteresis);
    return solve(voltageAt, openV, -OVERHANG, 1 + OVERHANG);
  }

  loadVoltageV(fill: number, temperatureC: number, terms: readonly number[]): number {
    return this.circuit.loadVoltageV(clamp(this.socAt(fill), 0, 1), temperatureC, terms);
  }

  #voltageAtSoc(soc: number, temperatureC: number, hysteresis: number): number {
    const withinV = this.circuit.openVoltageV(Math.min(1, soc), temperatureC, hysteresis);
    return soc > 1 ? withinV + this.#topSlopeV * (soc - 1) : withinV;
  }
}
