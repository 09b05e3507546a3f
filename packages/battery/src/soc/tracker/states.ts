import { clamp } from "../../numeric/index.ts";
import { Gaussian, type Term } from "../gaussian.ts";

// What the tracker believes. Currents are C-rates of the rated capacity. Over Δt hours the sensor counts the charge q:
//
//   FILL′ = FILL + INVERSE_HEALTH · (q − OFFSET · Δt)
//
// The other states describe how this cell's voltage differs from its model's. voltage-update.ts has that equation.

/** The rated capacity over the cell's. */
export const INVERSE_HEALTH = 0;
/** The current sensor's offset. */
export const OFFSET = 1;
/** The charge as a share of what the cell holds now: 0 at the pack's empty, and 1 at its full. */
export const FILL = 2;
/** The fill by the count alone since the last anchor. No borrowed curve moves it, so it can measure the capacity. */
export const COUNTED = 3;
/** The share by which the cell's resistance exceeds the model's: that which acts within seconds, and the rest. */
export const FAST_RESISTANCE = 4;
export const SLOW_RESISTANCE = 5;
/** What the cell, or its voltage sensor, adds to the whole curve, as a share of its voltage. */
export const LEVEL = 6;
/** Errors that pass and are not worth learning, at rest and under load, in units of their own sigma. */
export const REST_ERROR = 7;
export const LOAD_ERROR = 8;
/** From here on: how far the model's curve lies from the cell's along the charge axis, at even steps of the fill. */
export const FIRST_SHIFT = 9;
export const SHIFTS = 11;
export const STATES = FIRST_SHIFT + SHIFTS;

/** The sigma of the curve's shift, for another maker's cell of the same chemistry and for a laboratory fit. */
export const CURVE_SIGMA = { borrowed: 0.055, fitted: 0.008 };
/** The shifts at two fills are alike if they are closer than this. */
const SHIFT_CORRELATION = 0.4;
const OFFSET_SIGMA = 0.01;
/** A pack that was never measured has usually lost some of its rated capacity. */
const UNMEASURED = { health: 0.95, sigma: 0.13 };
const MEASURED_SIGMA = 0.03;
/** Random walks, per √(capacity moved) and per √hour. Capacity also recovers in a long rest. */
const WALK = {
  perCharge: { capacity: 0.005, resistance: 0.02, shift: 0.002 },
  perHour: { capacity: 0.001, offset: 5e-5, resistance: 0.01 },
};
/** Passing errors decorrelate over this much charge, or this much time. */
const ERROR_CORRELATION = { charge: 0.2, hours: 5 };

/** 0 for a fitted model, and 1 for a borrowed one. */
export const doubtOf = (curveSigma: number): number =>
  clamp((curveSigma - CURVE_SIGMA.fitted) / (CURVE_SIGMA.borrowed - CURVE_SIGMA.fitted), 0, 1);

/** What is known of a cell before its first sample. */
export function priorOf(curveSigma: number): Gaussian {
  const [belief, doubt] = [new Gaussian(STATES), doubtOf(curveSigma)];
  belief.reset(INVERSE_HEALTH, 1 + doubt * (1 / UNMEASURED.health - 1), UNMEASURED.sigma);
  belief.reset(OFFSET, 0, OFFSET_SIGMA);
  belief.reset(FILL, 0.5, 1 / Math.sqrt(12));
  forgetCount(belief);
  for (const state of [FAST_RESISTANCE, SLOW_RESISTANCE]) belief.reset(state, 0, 0.15 + 0.45 * doubt);
  belief.reset(LEVEL, 0, 0.0005 + 0.0025 * doubt);
  for (const state of [REST_ERROR, LOAD_ERROR]) belief.reset(state, 0, 1);
  // Both curves end at the pack's full voltage, so they differ least there.
  const sigmaAt = (knot: number): number => curveSigma * Math.min(1, 0.4 + 0.2 * (SHIFTS - 1 - knot));
  for (let knot = 0; knot < SHIFTS; knot++) {
    for (let other = 0; other < SHIFTS; other++) {
      const likeness = Math.exp(-Math.abs(knot - other) / (SHIFTS - 1) / SHIFT_CORRELATION);
      belief.addNoise(FIRST_SHIFT + knot, likeness * sigmaAt(knot) * sigmaAt(other), FIRST_SHIFT + other);
    }
  }
  return belief;
}

/** The time update. `moved` is the charge that flowed, after the offset, and `countVariance` that of its count. */
export function predict(belief: Gaussian, hours: number, moved: number, countVariance: number): void {
  const inverseHealth = belief.value(INVERSE_HEALTH);
  for (const state of [FILL, COUNTED]) {
    belief.mean[state] = belief.value(state) + inverseHealth * moved;
    belief.couple(state, INVERSE_HEALTH, moved);
    belief.couple(state, OFFSET, -inverseHealth * hours);
  }
  addCountError(belief, countVariance);
  age(belief, hours, Math.abs(moved));
}

export function addCountError(belief: Gaussian, variance: number): void {
  for (const state of [FILL, COUNTED]) {
    belief.addNoise(state, variance, FILL);
    belief.addNoise(state, variance, COUNTED);
  }
}

/** There has been no anchor, or the count has missed something since. */
export function forgetCount(belief: Gaussian): void {
  belief.reset(COUNTED, 0.5, 10);
}

export const isAnchored = (belief: Gaussian): boolean => belief.sigma(COUNTED) < 1;

/** That takes anchors, or the cell's own curve. */
export const isCapacityMeasured = (belief: Gaussian): boolean =>
  belief.sigma(INVERSE_HEALTH) < MEASURED_SIGMA * belief.value(INVERSE_HEALTH) ** 2;

/** Time and use change the cell, so what was learnt of it grows less sure. */
export function age(belief: Gaussian, hours: number, charge: number): void {
  const { perCharge, perHour } = WALK;
  const capacity = perCharge.capacity ** 2 * charge + perHour.capacity ** 2 * hours;
  const grow = (state: number, variance: number, mostSigma: number): void => {
    if (belief.variance(state) < mostSigma ** 2) belief.addNoise(state, Math.min(variance, mostSigma ** 2));
  };
  grow(INVERSE_HEALTH, capacity * belief.value(INVERSE_HEALTH) ** 4, UNMEASURED.sigma);
  grow(OFFSET, perHour.offset ** 2 * hours, OFFSET_SIGMA);
  const resistance = perCharge.resistance ** 2 * charge + perHour.resistance ** 2 * hours;
  grow(FAST_RESISTANCE, resistance, 0.5);
  grow(SLOW_RESISTANCE, resistance, 0.5);
  for (let state = FIRST_SHIFT; state < STATES; state++)
    grow(state, perCharge.shift ** 2 * charge, CURVE_SIGMA.borrowed);
  const kept = Math.exp(-charge / ERROR_CORRELATION.charge - hours / ERROR_CORRELATION.hours);
  belief.fade(REST_ERROR, kept);
  belief.fade(LOAD_ERROR, kept);
}

/** The two shifts around a fill, each with its share. */
export function shiftTerms(fill: number): [Term, Term] {
  const place = clamp(fill, 0, 1 - 1e-9) * (SHIFTS - 1);
  const below = FIRST_SHIFT + Math.floor(place);
  return [
    [below, 1 - (place % 1)],
    [below + 1, place % 1],
  ];
}

export function shiftAt(belief: Gaussian, fill: number): number {
  const [below, above] = shiftTerms(fill);
  return belief.value(below[0]) * below[1] + belief.value(above[0]) * above[1];
}
