import { type Chemistry, factsOf, openCircuitV } from "@cellwarden/battery/chemistry";
import { DriftDetector, emptyDriftState, type StringReading } from "@cellwarden/battery/drift";
import { clamp, mean, Random } from "@cellwarden/battery/numeric";

export const DAY_S = 86_400;
const STEP_S = 1800;
const CAPACITY_AH = 100;

/** The healthy cells with a flaw, which every simulated string has. */
export const FLAWED = { low: 2, resistive: 6, smaller: 10, high: 13 };

interface Options {
  readonly chemistry: Chemistry;
  readonly seed: number;
  readonly days: number;
  /** From this day a shunt bleeds the cells that are above the mean. */
  readonly balancingFromDay?: number;
  /** The share of its capacity that one cell loses each day. */
  readonly leak?: { readonly cell: number; readonly fromDay: number; readonly perDay: number };
}

/**
 * Sixteen uneven cells, read each half hour with noise and false readings. Their use changes every few weeks,
 * and the cold doubles their resistance. Lead-acid floats, with a wander in each cell and a rare discharge.
 */
export function* ageingString({
  chemistry,
  seed,
  days,
  balancingFromDay = Infinity,
  leak,
}: Options): Generator<StringReading> {
  const random = new Random(seed);
  const cells = Array.from({ length: 16 }, (_, cell) => ({
    charge:
      0.9 + random.normal(0, 0.003) - (cell === FLAWED.low ? 0.05 : 0) + (cell === FLAWED.high ? 0.04 : 0),
    capacityAh: CAPACITY_AH * random.normal(cell === FLAWED.smaller ? 0.9 : 1, 0.01),
    ohm: (factsOf(chemistry).ohmAh / CAPACITY_AH) * random.normal(cell === FLAWED.resistive ? 2 : 1, 0.05),
    lossPerDay: random.normal(0.0005, 0.00003),
    wanderV: 0,
  }));
  const floats = chemistry === "lead-acid";
  let use = { untilDay: 0, top: 1, bottom: 0, rate: 0 };
  let isCharging = false;
  for (let timeS = 0; timeS < days * DAY_S; timeS += STEP_S) {
    const day = timeS / DAY_S;
    if (day >= use.untilDay) {
      const top = floats || random.uniform() < 0.7 ? 1 : 0.8;
      use = {
        untilDay: day + random.uniform(7, 30),
        top,
        bottom: random.uniform(0.02, 0.6),
        rate: random.uniform(0.05, 0.4),
      };
    }
    const charges = cells.map(({ charge }) => charge);
    const [roomUp, roomDown] = [use.top - Math.max(...charges), Math.min(...charges) - use.bottom];
    if (roomDown < 0.002) isCharging = true;
    else if (roomUp < 0.002 && (!floats || random.uniform() < 0.001)) isCharging = false;
    const wantedC = random.uniform() < 0.4 ? 0 : use.rate * random.uniform(0.5, 1.5);
    const currentA = CAPACITY_AH * (isCharging ? clamp(roomUp, 0, wantedC) : -clamp(roomDown, 0, wantedC));
    const cold = 1.5 - 0.5 * Math.cos((2 * Math.PI * day) / 180);
    const isFloating = floats && isCharging && roomUp < 0.01;
    const voltagesV = cells.map((cell, index) => {
      const leaked = index === leak?.cell && day >= leak.fromDay ? leak.perDay : 0;
      const bled = day >= balancingFromDay && cell.charge > mean(charges) + 0.003 ? 0.005 : 0;
      cell.charge +=
        (currentA * STEP_S) / 3600 / cell.capacityAh - ((cell.lossPerDay + leaked + bled) * STEP_S) / DAY_S;
      // 8 mV, over about ten days.
      cell.wanderV = 0.998 * cell.wanderV + random.normal(0, 0.0005);
      const trueV =
        openCircuitV(chemistry, cell.charge) + currentA * cell.ohm * cold + (isFloating ? cell.wanderV : 0);
      const errorV = random.normal(0, random.uniform() < 0.001 ? 0.2 : 0.0015);
      return Math.round(1000 * (trueV + errorV)) / 1000;
    });
    yield { timeS, currentA: currentA + random.normal(0.1, 0.1), voltagesV };
  }
}

/** Takes 1 mV a day from one cell's readings. */
export function withLeak(readings: readonly StringReading[], cell: number, fromDay: number): StringReading[] {
  return readings.map((reading) => {
    const lostV = 0.001 * Math.max(0, reading.timeS / DAY_S - fromDay);
    return {
      ...reading,
      voltagesV: reading.voltagesV.with(cell, (reading.voltagesV[cell] as number) - lostV),
    };
  });
}

/** Every cell that was called drifting at any time, with the day on which it first was. */
export function everDrifting(readings: readonly StringReading[]): Map<number, number> {
  const detector = new DriftDetector(emptyDriftState(readings[0]?.voltagesV.length ?? 0));
  const found = new Map<number, number>();
  const look = (): void => {
    for (const { cell, kind, sinceS } of detector.verdicts())
      if (kind === "drifting" && !found.has(cell)) found.set(cell, sinceS / DAY_S);
  };
  for (const reading of readings) {
    detector.add(reading);
    look();
  }
  detector.endDay();
  look();
  return found;
}

export const withoutCurrent = (readings: readonly StringReading[]): StringReading[] =>
  readings.map(({ timeS, voltagesV }) => ({ timeS, voltagesV }));
