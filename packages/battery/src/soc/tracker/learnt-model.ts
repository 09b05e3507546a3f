import { at, clamp, interpolate, mean } from "../../numeric/index.ts";
import type { CellModel } from "../cell-model.ts";
import { surfaceShiftAsTerm } from "../circuit.ts";
import { FIRST_LOAD, OPEN_POINTS } from "../circuit-table.ts";
import { isFastTerm } from "../load-history.ts";
import type { ChargeTracker } from "./charge-tracker.ts";
import {
  CURVE_SIGMA,
  FAST_RESISTANCE,
  FIRST_SHIFT,
  INVERSE_HEALTH,
  LEVEL,
  SHIFTS,
  SLOW_RESISTANCE,
  shiftAt,
} from "./states.ts";

const SLOPE_FILL = 0.05;

const rounded = (value: number): number => Number(value.toFixed(5)) + 0;

/** The model that a tracker began with, bent to the curve, the resistance and the capacity that it has learnt. */
export function learntModel(base: CellModel, { belief, curve, window }: ChargeTracker): CellModel {
  const health = 1 / belief.value(INVERSE_HEALTH);
  const levelV = belief.value(LEVEL) * base.voltageV.typical;
  const { knots, temperaturesC } = base.circuit;
  const socs = knots.map(({ soc }) => soc);
  const fills = socs.map((soc) => (soc - at(socs, 0)) / (1 - at(socs, 0)));
  const places = fills.map((_, knot) => knot * OPEN_POINTS);
  const openV = (fill: number, temperatureC: number): [number, number] => {
    const [dischargeV, chargeV] = [0, 1].map((hysteresis) =>
      curve.openVoltageV(fill + shiftAt(belief, fill), temperatureC, hysteresis),
    ) as [number, number];
    return [dischargeV + levelV, chargeV - dischargeV];
  };
  const termsV = (fill: number, temperature: number): number[] => {
    const [here, at25] = [openV(fill, at(temperaturesC, temperature)), openV(fill, 25)];
    const soc = curve.socAt(fill + shiftAt(belief, fill));
    const slopeV = (openV(fill, 25)[0] - openV(fill - SLOPE_FILL, 25)[0]) / SLOPE_FILL;
    const baseAt = (below: number): number => curve.openVoltageV(fill + shiftAt(belief, fill) - below, 25, 0);
    const baseSlopeV = (baseAt(0) - baseAt(SLOPE_FILL)) / SLOPE_FILL;
    return at(at(knots, 0).termsV, temperature).map((_, term) => {
      if (term < FIRST_LOAD) return rounded(at(here, term) - at(at25, term));
      const column = knots.map((knot) => at(at(knot.termsV, temperature), term));
      const excess = belief.value(isFastTerm(term - FIRST_LOAD) ? FAST_RESISTANCE : SLOW_RESISTANCE);
      // The terms are per C-rate, which is now of the measured capacity.
      const acrossV = interpolate(socs, column, clamp(soc, at(socs, 0), 1)) * (1 + excess) * health;
      // The shift at the surface is no table, so what was learnt of it goes into the branches.
      const shift = surfaceShiftAsTerm(term - FIRST_LOAD, at(temperaturesC, temperature));
      return rounded(acrossV + shift * (baseSlopeV * (1 + excess) * health - slopeV));
    });
  };
  const learnt = fills.map((fill, knot) => ({
    soc: rounded(fill),
    openV: Array.from({ length: OPEN_POINTS }, (_, point) => {
      const place = Math.min(knot * OPEN_POINTS + point, at(places, places.length - 1));
      return openV(interpolate(places, fills, place), 25).map(rounded) as [number, number];
    }),
    termsV: temperaturesC.map((_, temperature) => termsV(fill, temperature)),
  }));
  const variances = Array.from({ length: SHIFTS }, (_, knot) => belief.variance(FIRST_SHIFT + knot));
  const curveSigma = Math.max(CURVE_SIGMA.fitted, Math.sqrt(mean(variances)));
  return {
    ...base,
    credit: `Learnt in service.${base.credit ? ` It began as this model: ${base.credit}` : ""}`,
    capacityAh: Number((base.capacityAh * health).toPrecision(5)),
    voltageV: { min: window.emptyV, typical: base.voltageV.typical, max: window.fullV },
    curveSigma: rounded(curveSigma),
    // `soc estimate` knows a model's quality only by its misfit.
    circuit: { temperaturesC, knots: learnt, misfit: rounded((curveSigma / CURVE_SIGMA.fitted) ** 2) },
  };
}
