import uPlot from "uplot";

/** A line breaks at null, and runs on across undefined. */
export type Values = (number | null | undefined)[];

const STYLES = {
  main: { colour: "--accent", dash: [] },
  second: { colour: "--second", dash: [5, 3] },
  dots: { colour: "--accent", dash: [] },
  warning: { colour: "--warning", dash: [5, 3] },
  critical: { colour: "--critical", dash: [] },
};

interface Line {
  readonly label: string;
  readonly style: keyof typeof STYLES;
  readonly values: Values;
  /** The highest and the lowest samples. */
  readonly band?: readonly [Values, Values];
}

export interface Chart {
  readonly title: string;
  readonly unit: string;
  readonly digits: number;
  /** Keeps noise from filling the chart. */
  readonly minSpan: number;
  readonly timesS: number[];
  readonly lines: readonly Line[];
}

// For each step between ticks: the label, then what is added when the year, month or day changes.
const TIME_LABELS = [
  [28 * 86_400, "{MMM}", "\n{YYYY}", null, null, null, null, null, 1],
  [86_400, "{D} {MMM}", null, null, null, null, null, null, 1],
  [60, "{HH}:{mm}", null, null, null, null, null, null, 1],
  [0.001, "{HH}:{mm}:{ss}", null, null, null, null, null, null, 1],
];

// A canvas knows no CSS variables, so each is looked up when it draws.
const colour =
  (name: string, alpha = ""): (() => string) =>
  () =>
    getComputedStyle(document.body).getPropertyValue(name).trim() + alpha;

/** The lines come first, and then the edges of their bands. */
export function dataOf({ timesS, lines }: Chart): uPlot.AlignedData {
  return [timesS, ...lines.map(({ values }) => values), ...lines.flatMap(({ band }) => band ?? [])];
}

export function optionsOf({
  lines,
  minSpan,
}: Chart): Pick<uPlot.Options, "series" | "bands" | "axes" | "scales"> {
  const banded = lines.filter(({ band }) => band);
  const axis: uPlot.Axis = {
    stroke: colour("--muted"),
    font: `11px ${getComputedStyle(document.body).fontFamily}`,
    ticks: { show: false },
    grid: { stroke: colour("--line"), width: 1 },
  };
  const edge: uPlot.Series = { stroke: "transparent", points: { show: false } };
  return {
    series: [
      {},
      ...lines.map(({ style }): uPlot.Series => {
        const stroke = colour(STYLES[style].colour);
        const points = {
          show: style === "dots",
          size: 4,
          fill: stroke,
          filter: style === "dots" ? undefined : alone,
        };
        return { stroke, width: style === "dots" ? 0 : 1.5, dash: STYLES[style].dash, points };
      }),
      ...banded.flatMap(() => [{ ...edge }, { ...edge }]),
    ],
    bands: banded.map(({ style }, at) => {
      const upper = 1 + lines.length + 2 * at;
      return { series: [upper, upper + 1], fill: colour(STYLES[style].colour, "30") };
    }),
    axes: [
      { ...axis, values: TIME_LABELS, space: 52, size: 32, gap: 4, grid: { show: false } },
      { ...axis, size: 46, gap: 4, space: 24 },
    ],
    scales: {
      y: {
        range: (_, low, high) => {
          if (low === null) return [null, null];
          const margin = Math.max(0, minSpan - (high - low)) / 2;
          return uPlot.rangeNum(low - margin, high + margin, 0.1, true);
        },
      },
    },
  };
}

/** A sample between two gaps has no line, and would be invisible without a dot. */
function alone(plot: uPlot, series: number): number[] {
  const values = Array.from(plot.data[series] ?? []);
  const drawn = [...values.keys()].filter((at) => values[at] !== undefined);
  const isKnown = (place: number): boolean => typeof values[drawn[place] ?? -1] === "number";
  return drawn.filter((_, place) => isKnown(place) && !isKnown(place - 1) && !isKnown(place + 1));
}
