import { at, clamp } from "../../numeric/index.ts";
import { forEachRow } from "../cell-log.ts";
import { atTemperature, HYSTERESIS_WIDTH, surfaceShift } from "../circuit.ts";
import { LoadHistory, weightOf } from "../load-history.ts";
import type { CellTest } from "./cell-test.ts";

/** One window of a test, as an equation for the circuit. */
export interface Observation {
  readonly surfaceSoc: number;
  readonly hysteresis: number;
  readonly temperatureC: number;
  readonly terms: readonly number[];
  readonly absoluteCRate: number;
  readonly voltageV: number;
  /** About 1 for a minute of rest or a few seconds of driving, so that a logger's rate does not sway the fit. */
  readonly weight: number;
}

/** Pulse tests often leave out the discharges between their sets. These are taken to run at this rate, then rest. */
const UNLOGGED_C_RATE = 0.5;

export function observe({ log, soc, startsFull }: CellTest, capacityAh: number): Observation[] {
  const history = new LoadHistory(true);
  const observations: Observation[] = [];
  let hysteresis = startsFull ? 1 : 0;
  let [socSum, weightSum] = [0, 0];
  forEachRow(log, (stepS, sample, row) => {
    const moved = at(soc, row) - at(soc, Math.max(0, row - 1));
    const cRate = sample.currentA / capacityAh;
    const unlogged =
      stepS > 120 && Math.abs(cRate) < 0.02 && Math.abs(moved - (cRate * stepS) / 3600) > 0.005;
    const unloggedS = unlogged ? Math.min(stepS, (3600 * Math.abs(moved)) / UNLOGGED_C_RATE) : 0;
    if (unloggedS > 0) history.advance(unloggedS, (3600 * moved) / unloggedS);
    history.advance(stepS - unloggedS, cRate);
    hysteresis = clamp(hysteresis + moved / HYSTERESIS_WIDTH, 0, 1);
    if (!Number.isNaN(sample.voltageV)) {
      socSum += weightOf(stepS) * at(soc, row);
      weightSum += weightOf(stepS);
    }
    const window = history.observe(stepS, sample);
    if (!window) return;
    const { load, temperatureC, absoluteCRate, voltageV } = window;
    observations.push({
      surfaceSoc: Math.min(1, socSum / weightSum + surfaceShift(load, temperatureC)),
      hysteresis,
      temperatureC,
      terms: atTemperature(load, temperatureC),
      absoluteCRate,
      voltageV,
      weight: Math.min(3, clamp(window.durationS, 1, 60) * (1 / 60 + absoluteCRate / 1.8)),
    });
    [socSum, weightSum] = [0, 0];
  });
  return observations;
}
