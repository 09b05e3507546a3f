import type { HistoryPoint, Span } from "@cellwarden/proto";
import { snakeCase } from "./units.ts";

/** These have a protobuf field each. Every other quantity is stored under its name, in `others`. */
const FIELDS = [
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

const STATISTICS = ["min", "mean", "max"] as const;

type Interval = Pick<HistoryPoint, "unixS" | "durationS" | "recordedS">;

const hasField = (name: string): name is (typeof FIELDS)[number] => FIELDS.some((field) => field === name);

export function spanOf(point: HistoryPoint, name: string): Span | undefined {
  return hasField(name) ? point[name] : point.others.find((other) => other.name === name)?.span;
}

/** Every quantity in the point, also one that only another version's catalogue has. */
export function spansOf(point: HistoryPoint): [name: string, span: Span][] {
  const spans = point.others.map(({ name, span }): [string, Span] => [name, span]);
  for (const name of FIELDS) {
    const span = point[name];
    if (span) spans.push([name, span]);
  }
  return spans;
}

/** A point for the interval that holds these quantities and no others. */
export function withSpans(
  { unixS, durationS, recordedS }: Interval,
  spans: Iterable<readonly [name: string, span: Span]>,
): HistoryPoint {
  const point: HistoryPoint = { unixS, durationS, recordedS, others: [] };
  for (const [name, span] of spans) {
    if (hasField(name)) point[name] = span;
    else point.others.push({ name, span });
  }
  return point;
}

/** The headings of a quantity's CSV columns. */
export function columnsOf(name: string): string[] {
  return STATISTICS.map((statistic) => `${statistic}_${snakeCase(name)}`);
}

/** The values under those headings. */
export function statisticsOf(point: HistoryPoint, name: string): (number | undefined)[] {
  const span = spanOf(point, name);
  return STATISTICS.map((statistic) => span?.[statistic]);
}
