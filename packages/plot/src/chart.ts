import { drawPanel, LEFT_PX, type Panel, RIGHT_PX } from "./panel.ts";
import { extent } from "./scale.ts";
import { element, label } from "./svg.ts";

/** Panels are stacked, and share the horizontal axis. */
export interface Chart {
  readonly title: string;
  readonly xLabel: string;
  readonly panels: readonly Panel[];
}

/** Returns the text of an SVG file. */
export function renderChart({ title, xLabel, panels }: Chart): string {
  const xRange = extent(
    panels.flatMap(({ series }) => series.map(({ x }) => x)),
    0.01,
  );
  const parts = [
    label(title, {}, "title"),
    element("rect", { width: "100%", height: "100%", fill: "#fff" }),
    label(title, { x: LEFT_PX, y: 26, "font-size": 16, "font-weight": "bold" }),
  ];
  let y = 40;
  for (const panel of panels) {
    const { markup, bottomPx } = drawPanel(panel, xRange, y, panels.length === 1 ? 420 : 220);
    parts.push(markup);
    y = bottomPx;
  }
  parts.push(label(xLabel, { x: (LEFT_PX + RIGHT_PX) / 2, y: y + 8, "text-anchor": "middle" }));
  const [width, height] = [RIGHT_PX + 30, y + 22];
  const frame = { xmlns: "http://www.w3.org/2000/svg", viewBox: `0 0 ${width} ${height}`, width, height };
  const type = { role: "img", "font-family": "sans-serif", "font-size": 13, fill: "#222" };
  return `${element("svg", { ...frame, ...type }, `\n${parts.join("\n")}\n`)}\n`;
}
