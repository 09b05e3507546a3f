import { at, Random } from "@cellwarden/battery/numeric";
import type { Pack } from "@cellwarden/config";
import { readSaved, StringHealth } from "@cellwarden/impedance";
import { cellImpedance, SimulatedPack } from "@cellwarden/simulator";

/** Days count from commissioning. */
export interface CellTimeline {
  readonly cell: number;
  readonly ages: boolean;
  warnedDay?: number;
  faultedDay?: number;
  listedDay?: number;
  outlierDay?: number;
  /** The day that each day's forecast gave for the warning and for the fault. */
  readonly forecasts: { warning: (number | undefined)[]; fault: (number | undefined)[] };
}

const DAY_S = 86_400;
const START_UNIX_S = Date.UTC(2030, 6, 15) / 1000;
const SEASON_C = { mean: 20, swing: 14 };
const RESTART_EVERY_DAYS = 50;
/** Twice the scatter of the tracking method on a noisy charger. */
const MEASUREMENT_SIGMA = 0.0025;
const HEALTHY_RISE_PER_YEAR = 0.04;
/** Where in the string, the day on which it begins, and the days until the resistance has risen by half. */
const AGEING = [
  { place: 0.09, fromDay: 40, daysToFault: 300 },
  { place: 0.33, fromDay: 120, daysToFault: 200 },
  { place: 0.6, fromDay: 200, daysToFault: 160 },
  { place: 0.92, fromDay: 250, daysToFault: 130 },
];

/**
 * Feeds the service's health logic one result a day for each simulated cell. Waveforms and frames are left
 * out: 400 days of a long string would be 20 million frames. The room is at its hottest at commissioning.
 */
export function runAgeing(pack: Pack, days: number): CellTimeline[] {
  const random = new Random(pack.simulation.seed);
  const cells = new SimulatedPack(pack).world.cells.all.map((cell, index, all) => ({
    ...cell,
    sensorErrorC: random.uniform(-1, 1),
    ageing: AGEING.find(({ place }) => Math.floor(place * all.length) === index),
  }));
  const timelines = cells.map(
    ({ ageing }, cell): CellTimeline => ({
      cell,
      ages: ageing !== undefined,
      forecasts: { warning: [], fault: [] },
    }),
  );
  const dayOf = (unixS: number | undefined): number | undefined => unixS && (unixS - START_UNIX_S) / DAY_S;
  let health = new StringHealth(pack);
  for (let day = 0; day < days; day++) {
    const unixS = START_UNIX_S + day * DAY_S;
    if (day % RESTART_EVERY_DAYS === 0) {
      const json = JSON.stringify({ version: 1, cells: health.toSaved() });
      health = new StringHealth(pack, readSaved(JSON.parse(json))?.cells);
    }
    const roomC = random.normal(SEASON_C.mean + SEASON_C.swing * Math.cos((2 * Math.PI * day) / 365), 1);
    for (const [index, { resistanceOhm, ambientOffsetC, sensorErrorC, ageing }] of cells.entries()) {
      // A square law, on purpose: the forecast assumes exponential growth, and must cope with a different one.
      const worn = ageing ? 0.5 * (Math.max(0, day - ageing.fromDay) / ageing.daysToFault) ** 2 : 0;
      const agedOhm = resistanceOhm * (1 + (HEALTHY_RISE_PER_YEAR * day) / 365 + worn);
      const cellC = roomC + ambientOffsetC;
      const trueOhm = cellImpedance(agedOhm, cellC, pack.impedance.frequencyHz).resistanceOhm;
      health.record(
        index,
        trueOhm * random.normal(1, MEASUREMENT_SIGMA),
        random.normal(cellC + sensorErrorC, 0.2),
        unixS,
      );
    }
    const report = health.report({ packS: day * DAY_S, unixS });
    for (const { code, index = 0 } of report.findings) {
      const timeline = at(timelines, index);
      if (code === "resistance-high") timeline.warnedDay ??= day;
      else if (code === "resistance-fault") timeline.faultedDay ??= day;
      else timeline.outlierDay ??= day;
    }
    for (const cell of report.cellsToReplace) at(timelines, cell).listedDay ??= day;
    for (const [cell, { warningUnixS, faultUnixS }] of report.cells.entries()) {
      at(timelines, cell).forecasts.warning.push(dayOf(warningUnixS));
      at(timelines, cell).forecasts.fault.push(dayOf(faultUnixS));
    }
  }
  return timelines;
}
