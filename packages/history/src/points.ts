import type { HistoryPoint, Span } from "@cellwarden/proto";
import { spansOf, withSpans } from "@cellwarden/view";

export const endOf = ({ unixS, durationS }: HistoryPoint): number => unixS + durationS;
export const startOfStep = (unixS: number, stepS: number): number => Math.floor(unixS / stepS) * stepS;

/** One point in place of many, with their extremes. */
export function sumUp(points: readonly HistoryPoint[], unixS: number, durationS: number): HistoryPoint {
  const spans = new Map<string, Span>();
  let recordedS = 0;
  for (const point of points) {
    recordedS += point.recordedS;
    for (const [name, span] of spansOf(point)) spans.set(name, join(spans.get(name), span));
  }
  return withSpans({ unixS, durationS, recordedS }, spans);
}

function join(a: Span | undefined, b: Span): Span {
  if (!a) return b;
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
