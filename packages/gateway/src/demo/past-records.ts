import { mean } from "@cellwarden/battery/numeric";
import type { Pack } from "@cellwarden/config";
import { type HistoryPoint, type Span, UsageHour } from "@cellwarden/proto";
import { withSpans } from "@cellwarden/view";
import { HOUR_S, type PastSample, type PastUse } from "./past-use.ts";

const SAMPLE_S = 300;
const CELL_SPREAD_V = 0.006;

function samplesOf(use: PastUse, unixS: number, durationS: number): PastSample[] {
  const count = Math.ceil(durationS / SAMPLE_S);
  return Array.from({ length: count }, (_, at) =>
    use.sample(unixS + (at * durationS) / count, durationS / count),
  );
}

export function startsOf(fromS: number, toS: number, stepS: number): number[] {
  return Array.from({ length: Math.ceil((toS - fromS) / stepS) }, (_, at) => fromS + at * stepS);
}

export function pastPoint(
  { cells, limits, impedance, simulation }: Pack,
  use: PastUse,
  unixS: number,
  durationS: number,
): HistoryPoint {
  const samples = samplesOf(use, unixS, durationS);
  const span = (read: (sample: PastSample) => number): Span => {
    const values = samples.map(read);
    return { min: Math.min(...values), max: Math.max(...values), mean: mean(values), validS: durationS };
  };
  const agedOhm =
    cells.resistanceOhm * (Math.max(100, ...Object.values(impedance.simulatedAgeing)) / 100 - 1);
  const spans = {
    packVoltageV: span(({ cellV }) => cellV * cells.inSeries),
    currentA: span(({ currentA }) => currentA),
    socPercent: span(({ fill }) => 100 * fill),
    cellMinV: span(({ cellV, currentA }) => cellV - CELL_SPREAD_V + Math.min(0, currentA) * agedOhm),
    cellMaxV: span(({ cellV }) => cellV + CELL_SPREAD_V),
    temperatureMinC: span(({ temperatureC }) => temperatureC - simulation.temperatureSpreadC / 2),
    temperatureMaxC: span(({ temperatureC }) => temperatureC + simulation.temperatureSpreadC / 2),
    chargeLimitA: span(() => limits.chargeCurrentA),
    dischargeLimitA: span(() => limits.dischargeCurrentA),
  };
  return withSpans({ unixS, durationS, recordedS: durationS }, Object.entries(spans));
}

/** The last one is the present hour, so far. */
export function pastHours({ cells }: Pack, use: PastUse): UsageHour[] {
  return startsOf(use.startS, use.endS, HOUR_S).map((unixS) => {
    const hour = UsageHour.create({ unixS });
    const { throughput } = hour;
    throughput.countedS = Math.min(HOUR_S, use.endS - unixS);
    const samples = samplesOf(use, unixS, throughput.countedS);
    for (const { currentA, cellV } of samples) {
      const ah = (Math.abs(currentA) * throughput.countedS) / HOUR_S / samples.length;
      throughput[currentA > 0 ? "chargeInAh" : "chargeOutAh"] += ah;
      throughput[currentA > 0 ? "energyInWh" : "energyOutWh"] += ah * cellV * cells.inSeries;
    }
    return hour;
  });
}
