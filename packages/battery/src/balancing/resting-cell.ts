import { type Chemistry, factsOf, openCircuitV } from "../chemistry/index.ts";
import { at, clamp, interpolate, type Random } from "../numeric/index.ts";
import type { EnergyStore } from "./energy-store.ts";

/** Between these charges, hysteresis and a few millivolts of error hide tens of points of charge. */
const PLATEAU: Partial<Record<Chemistry, readonly [number, number]>> = { lfp: [0.1, 0.97] };

/** The charge, from 0 to 1, of a cell that rests at `voltageV`. */
export function chargeAt(chemistry: Chemistry, voltageV: number): number {
  const { curve } = factsOf(chemistry);
  return interpolate(curve.voltageV, curve.charge, voltageV);
}

/** How far one rested cell is above another, in voltage and in charge, leaving out the plateau of the curve. */
export function measurableGap(
  chemistry: Chemistry,
  highV: number,
  lowV: number,
): { voltageV: number; charge: number } {
  const [from, to] = PLATEAU[chemistry] ?? [0, 0];
  const [fromV, toV] = [openCircuitV(chemistry, from), openCircuitV(chemistry, to)];
  const outsidePlateau = (charge: number): number => charge - clamp(charge, from, to);
  return {
    voltageV: highV - clamp(highV, fromV, toV) - (lowV - clamp(lowV, fromV, toV)),
    charge: outsidePlateau(chargeAt(chemistry, highV)) - outsidePlateau(chargeAt(chemistry, lowV)),
  };
}

/** What a string delivers from when its first cell is full until its first is empty. */
export function usableAh(cells: readonly { readonly charge: number; readonly capacityAh: number }[]): number {
  const heldAh = cells.map(({ charge, capacityAh }) => charge * capacityAh);
  const roomAh = cells.map(({ charge, capacityAh }) => (1 - charge) * capacityAh);
  return Math.min(...heldAh) + Math.min(...roomAh);
}

/** Charges that span exactly `width` about `middle`, half of it between modules and half within them. */
export function unevenCharges(
  { inSeries, perModule }: { readonly inSeries: number; readonly perModule: number },
  { middle, width }: { readonly middle: number; readonly width: number },
  random: Random,
): number[] {
  const modules = Array.from({ length: Math.ceil(inSeries / perModule) }, () => random.uniform());
  const raw = Array.from(
    { length: inSeries },
    (_, cell) => at(modules, Math.floor(cell / perModule)) + random.uniform(),
  );
  const [low, high] = [Math.min(...raw), Math.max(...raw)];
  return raw.map((value) => (high > low ? middle + width * ((value - low) / (high - low) - 0.5) : middle));
}

const STEP_CHARGE = 0.001;

/** A cell on its open-circuit curve, without resistance of its own. */
export class RestingCell implements EnergyStore {
  charge: number;
  readonly capacityAh: number;
  readonly linearRangeCoulombs: number;
  readonly #chemistry: Chemistry;
  readonly #capacityCoulombs: number;

  constructor(chemistry: Chemistry, capacityAh: number, charge: number) {
    this.#chemistry = chemistry;
    this.capacityAh = capacityAh;
    this.#capacityCoulombs = 3600 * capacityAh;
    this.linearRangeCoulombs = STEP_CHARGE * this.#capacityCoulombs;
    this.charge = charge;
  }

  get voltageV(): number {
    return openCircuitV(this.#chemistry, this.charge);
  }

  get capacitanceF(): number {
    const voltageAt = (offset: number): number => openCircuitV(this.#chemistry, this.charge + offset);
    return this.linearRangeCoulombs / (voltageAt(STEP_CHARGE / 2) - voltageAt(-STEP_CHARGE / 2));
  }

  /** The area under the curve, from empty. */
  get energyJ(): number {
    const { charge, voltageV } = factsOf(this.#chemistry).curve;
    const [low, high] = [Math.min(0, this.charge), Math.max(0, this.charge)];
    let areaV = 0;
    for (let knot = 1; knot < charge.length; knot++) {
      const [from, to] = [clamp(at(charge, knot - 1), low, high), clamp(at(charge, knot), low, high)];
      if (to > from) areaV += (to - from) * interpolate(charge, voltageV, (from + to) / 2);
    }
    return Math.sign(this.charge) * areaV * this.#capacityCoulombs;
  }

  add(coulombs: number): void {
    this.charge += coulombs / this.#capacityCoulombs;
  }
}
