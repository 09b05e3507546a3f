import { element, pixels } from "./svg.ts";

/** A value that is not finite leaves a gap. A series without a label stays out of the legend. */
export type Series = { readonly label?: string; readonly x: ArrayLike<number> } & (
  | { readonly kind: "line" | "points"; readonly y: ArrayLike<number> }
  | { readonly kind: "band"; readonly low: ArrayLike<number>; readonly high: ArrayLike<number> }
);

type Point = readonly [x: number, y: number];
export type Project = (x: number, y: number) => Point;

// Okabe and Ito's colours, which colour-blind readers can tell apart. Series also differ in dash and marker.
const COLOURS = ["#0072b2", "#d55e00", "#009e73", "#cc79a7", "#000000", "#e69f00", "#56b4e9"];
const DASHES = ["none", "7 3", "2 3", "9 3 2 3", "13 4"];
const MARKERS = [
  "m-3 0a3 3 0 1 0 6 0a3 3 0 1 0 -6 0",
  "m-3 -3h6v6h-6z",
  "m0 -4l4 7h-8z",
  "m-3 -3l6 6m0 -6l-6 6",
];

const pair = ([x, y]: Point): string => `${pixels(x)} ${pixels(y)}`;

/** The unbroken segments of a series, in pixels. A band breaks where either of its edges does. */
function segments(x: ArrayLike<number>, y: ArrayLike<number>, project: Project, otherEdge = y): Point[][] {
  const all: Point[][] = [[]];
  for (let index = 0; index < x.length; index++) {
    const point = project(x[index] as number, y[index] as number);
    if (Number.isFinite(point[0] + point[1] + (otherEdge[index] as number))) all.at(-1)?.push(point);
    else if (all.at(-1)?.length) all.push([]);
  }
  return all.filter((points) => points.length > 0);
}

/** Keeps the first, lowest, highest and last point in each column of pixels, so that no spike is lost. */
function decimate(points: readonly Point[]): Point[] {
  const columns: Point[][] = [];
  for (const point of points) {
    const column = columns.at(-1);
    if (column?.[0] && Math.round(column[0][0]) === Math.round(point[0])) column.push(point);
    else columns.push([point]);
  }
  return columns.flatMap((column) => {
    const top = column.reduce((best, point) => (point[1] < best[1] ? point : best));
    const bottom = column.reduce((best, point) => (point[1] > best[1] ? point : best));
    return column.filter(
      (point, at) => at === 0 || at === column.length - 1 || point === top || point === bottom,
    );
  });
}

/** `style` counts the series of a panel; a band shares its number with the line that follows it. */
export function drawSeries(series: Series, style: number, project: Project): string {
  const colour = COLOURS[style % COLOURS.length] as string;
  if (series.kind === "band") {
    const lows = segments(series.x, series.low, project, series.high);
    const outlines = segments(series.x, series.high, project, series.low).map(
      (high, at) => `M${[...decimate(high), ...decimate(lows[at] ?? []).reverse()].map(pair).join("L")}z`,
    );
    return element("path", { d: outlines.join(""), fill: colour, "fill-opacity": 0.2 });
  }
  const parts = segments(series.x, series.y, project);
  const pen = { fill: "none", stroke: colour, "stroke-width": 1.5, "stroke-linejoin": "round" };
  if (series.kind === "points") {
    const places = new Map(parts.flat().map((point) => [point.map(Math.round).join(), point]));
    const marks = [...places.values()].map((point) => `M${pair(point)}${MARKERS[style % MARKERS.length]}`);
    return element("path", { d: marks.join(""), ...pen });
  }
  // A value between two gaps would otherwise have no length.
  const lines = parts.map(
    (points) => `M${decimate(points).map(pair).join("L")}${points.length === 1 ? "h1.5" : ""}`,
  );
  const dashes = DASHES[style % DASHES.length] as string;
  return element("path", { d: lines.join(""), ...pen, "stroke-dasharray": dashes });
}

/** A sample for the legend, 24 pixels wide and centred on `y`. */
export function drawSwatch(kind: Series["kind"], style: number, x: number, y: number): string {
  const sample: Series =
    kind === "band"
      ? { kind, x: [0, 24], low: [5, 5], high: [-5, -5] }
      : { kind, x: kind === "line" ? [0, 24] : [12], y: [0, 0] };
  return drawSeries(sample, style, (dx, dy) => [x + dx, y + dy]);
}
