import { extent, projection, type Range, ticks, widen } from "./scale.ts";
import { drawSeries, drawSwatch, type Series } from "./series.ts";
import { element, label, pixels } from "./svg.ts";

export interface Panel {
  readonly yLabel: string;
  readonly series: readonly Series[];
  /** One unit is as long on both axes, so that the arcs of a Nyquist plot are round. */
  readonly equalAxes?: boolean;
}

export const LEFT_PX = 84;
export const RIGHT_PX = 870;
const LEGEND_ROW_PX = 18;
const CHARACTER_PX = 7.5;

function styled(panel: Panel): { series: Series; style: number }[] {
  let style = 0;
  return panel.series.map((series) => ({ series, style: series.kind === "band" ? style : style++ }));
}

function drawLegend(panel: Panel, topPx: number): { markup: string; bottomPx: number } {
  let [markup, x, y] = ["", LEFT_PX, topPx + LEGEND_ROW_PX / 2];
  for (const { series, style } of styled(panel)) {
    if (!series.label) continue;
    const widthPx = 44 + series.label.length * CHARACTER_PX;
    if (x > LEFT_PX && x + widthPx > RIGHT_PX) [x, y] = [LEFT_PX, y + LEGEND_ROW_PX];
    markup += drawSwatch(series.kind, style, x, y) + label(series.label, { x: x + 30, y: y + 4 });
    x += widthPx;
  }
  return { markup, bottomPx: markup ? y + LEGEND_ROW_PX / 2 + 4 : topPx };
}

export function drawPanel(
  panel: Panel,
  sharedX: Range,
  topPx: number,
  heightPx: number,
): { markup: string; bottomPx: number } {
  const legend = drawLegend(panel, topPx);
  const [top, bottom, widthPx] = [legend.bottomPx, legend.bottomPx + heightPx, RIGHT_PX - LEFT_PX];
  const heights = panel.series.flatMap((one) => (one.kind === "band" ? [one.low, one.high] : [one.y]));
  let [xRange, yRange] = [sharedX, extent(heights, 0.05)];
  if (panel.equalAxes) {
    const perPixel = Math.max((1.1 * (xRange[1] - xRange[0])) / widthPx, (yRange[1] - yRange[0]) / heightPx);
    [xRange, yRange] = [widen(xRange, perPixel * widthPx), widen(yRange, perPixel * heightPx)];
  }
  const [toX, toY] = [projection(xRange, LEFT_PX, RIGHT_PX), projection(yRange, bottom, top)];
  const [xTicks, yTicks] = [
    ticks(xRange, widthPx / 80),
    ticks(yRange, heightPx / (panel.equalAxes ? 80 : 45)),
  ];
  const grid = [
    ...xTicks.map(({ value }) => `M${pixels(toX(value))} ${top}V${bottom}`),
    ...yTicks.map(({ value }) => `M${LEFT_PX} ${pixels(toY(value))}H${RIGHT_PX}`),
  ];
  const upright = `translate(18 ${(top + bottom) / 2}) rotate(-90)`;
  const parts = [
    legend.markup,
    element("path", { d: grid.join(""), stroke: "#e2e2e2" }),
    element("rect", { x: LEFT_PX, y: top, width: widthPx, height: heightPx, fill: "none", stroke: "#777" }),
    ...xTicks.map(({ value, text }) =>
      label(text, { x: toX(value), y: bottom + 17, "text-anchor": "middle" }),
    ),
    ...yTicks.map(({ value, text }) =>
      label(text, { x: LEFT_PX - 7, y: toY(value) + 4, "text-anchor": "end" }),
    ),
    label(panel.yLabel, { transform: upright, "text-anchor": "middle" }),
    ...styled(panel).map(({ series, style }) => drawSeries(series, style, (x, y) => [toX(x), toY(y)])),
  ];
  return { markup: parts.join("\n"), bottomPx: bottom + 30 };
}
