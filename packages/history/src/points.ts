import { HistoryPoint, type Span } from "@cellwarden/proto";

export const QUANTITIES = [
  "packVoltageV",
  "currentA",
  "socPercent",
  "cellMinV",
  "cellMaxV",
  "temperatureMinC",
  "temperatureMaxC",
  "chargeLimitA",
  "dischargeLimitA",
  "insulationOhmPerV",
] as const satisfies readonly (keyof HistoryPoint)[];

export type HistoryQuantity = (typeof QUANTITIES)[number];

export const endOf = ({ unixS, durationS }: HistoryPoint): number => unixS + durationS;
export const startOfStep = (unixS: number, stepS: number): number => Math.floor(unixS / stepS) * stepS;

/** One point in place of many, with their extremes. */
export function sumUp(points: readonly HistoryPoint[], unixS: number, durationS: number): HistoryPoint {
  const sum = HistoryPoint.create({ unixS, durationS });
  for (const point of points) {
    sum.recordedS += point.recordedS;
    for (const quantity of QUANTITIES) sum[quantity] = join(sum[quantity], point[quantity]);
  }
  return sum;
}

function join(a: Span | undefined, b: Span | undefined): Span | undefined {
  if (!a || !b) return a ?? b;
  const validS = a.validS + b.validS;
  const mean = (a.mean * a.validS + b.mean * b.validS) / validS;
  return { min: Math.min(a.min, b.min), max: Math.max(a.max, b.max), mean, validS };
}

/** Splits a list wherever the key changes. */
export function runsOf<T>(items: readonly T[], keyOf: (item: T) => number): { key: number; items: T[] }[] {
  const runs: { key: number; items: T[] }[] = [];
  for (const item of items) {
    const key = keyOf(item);
    const run = runs.at(-1);
    if (run?.key === key) run.items.push(item);
    else runs.push({ key, items: [item] });
  }
  return runs;
}
