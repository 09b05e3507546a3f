import type { HistoryPoint, Span } from "@cellwarden/proto";
import { columnsOf, type QuantityName, quantitiesIn, spanOf, statisticsOf } from "@cellwarden/view";
import type { Chart, Values } from "../charts/plot-options.ts";
import { isoTime, type Row } from "../csv.ts";

interface ChartSpec extends Pick<Chart, "title" | "unit" | "digits" | "minSpan"> {
  readonly lines: Readonly<Record<string, QuantityName>>;
}

// Temperatures come less often than the record's second, and the wait for the next one is no gap.
const SLOWEST_SAMPLE_S = 5;

const MAIN_CHARTS: readonly ChartSpec[] = [
  { title: "Current", unit: "A", digits: 1, minSpan: 4, lines: { "": "currentA" } },
  { title: "Voltage", unit: "V", digits: 1, minSpan: 2, lines: { "": "packVoltageV" } },
  { title: "Charge", unit: "%", digits: 1, minSpan: 2, lines: { "": "socPercent" } },
  { title: "Cells", unit: "V", digits: 3, minSpan: 0.04, lines: { high: "cellMaxV", low: "cellMinV" } },
  {
    title: "Temperature",
    unit: "°C",
    digits: 1,
    minSpan: 4,
    lines: { high: "temperatureMaxC", low: "temperatureMinC" },
  },
  {
    title: "Limits",
    unit: "A",
    digits: 0,
    minSpan: 10,
    lines: { out: "dischargeLimitA", in: "chargeLimitA" },
  },
  { title: "Insulation", unit: "Ω/V", digits: 0, minSpan: 1000, lines: { "": "insulationOhmPerV" } },
];

/** A recorded quantity that none of the main charts shows gets a chart of its own. */
const CHARTS: readonly ChartSpec[] = [
  ...MAIN_CHARTS,
  ...quantitiesIn("history")
    .filter(({ name }) => !MAIN_CHARTS.some(({ lines }) => Object.values(lines).includes(name)))
    .map(({ name, label, unit, digits }) => ({
      title: label,
      unit,
      digits,
      minSpan: 10 ** (1 - digits),
      lines: { "": name },
    })),
];

/** The charts that have something to show. A gap in the record stays a gap. */
export function chartsOf(points: readonly HistoryPoint[]): Chart[] {
  const timesS = points.map(({ unixS, durationS }) => unixS + durationS / 2);
  const column = (quantity: QuantityName, key: keyof Span): Values => {
    let heardS = Number.NEGATIVE_INFINITY;
    return points.map((point) => {
      const { unixS, durationS, recordedS } = point;
      const span = spanOf(point, quantity);
      if (span) heardS = unixS;
      const isBetweenSamples = recordedS > 0 && unixS + durationS - heardS <= SLOWEST_SAMPLE_S;
      return span?.[key] ?? (isBetweenSamples ? undefined : null);
    });
  };
  return CHARTS.map((spec) => ({
    ...spec,
    timesS,
    lines: Object.entries(spec.lines).map(([label, quantity], at) => ({
      label,
      style: at === 0 ? ("main" as const) : ("second" as const),
      values: column(quantity, "mean"),
      band: [column(quantity, "max"), column(quantity, "min")] as const,
    })),
  })).filter(({ lines }) => lines.some(({ values }) => values.some((value) => typeof value === "number")));
}

export function rowOf(point: HistoryPoint): Row {
  const columns = CHARTS.flatMap(({ lines }) => Object.values(lines)).flatMap((quantity) => {
    const values = statisticsOf(point, quantity);
    return columnsOf(quantity).map((heading, at) => [heading, values[at]]);
  });
  return { time: isoTime(point.unixS), duration_s: point.durationS, ...Object.fromEntries(columns) };
}
