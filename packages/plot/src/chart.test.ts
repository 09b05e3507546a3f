import { expect, it } from "vitest";
import { type Panel, renderChart } from "./index.ts";
import { ticks } from "./scale.ts";

const draw = (panel: Omit<Panel, "yLabel">, title = "t") =>
  renderChart({ title, xLabel: "x", panels: [{ yLabel: "y", ...panel }] });
const lastPath = (svg: string) => [...svg.matchAll(/ d="([^"]*)"/g)].at(-1)?.[1] ?? "";
const corners = (svg: string) =>
  [...lastPath(svg).matchAll(/[ML]([\d.]+) ([\d.]+)/g)].map(([, x, y]) => ({ x: Number(x), y: Number(y) }));

it("puts ticks on round values", () => {
  expect(ticks([-0.13, 0.31], 5).map(({ text }) => text)).toEqual(["-0.1", "0.0", "0.1", "0.2", "0.3"]);
});

it("thins a long series and keeps its spike", () => {
  const x = Float64Array.from({ length: 50_000 }, (_, index) => index);
  const points = corners(draw({ series: [{ kind: "line", x, y: x.map((at) => (at === 31_337 ? 1 : 0)) }] }));
  expect(points.length).toBeLessThan(2000);
  expect(points.filter(({ y }) => y < 100)).toHaveLength(1);
});

it("gives both axes one scale on request", () => {
  const [from, to] = corners(draw({ equalAxes: true, series: [{ kind: "line", x: [0, 3], y: [0, 1] }] }));
  expect(from && to && (to.x - from.x) / (from.y - to.y)).toBeCloseTo(3, 2);
});

it("leaves gaps, and copes with flat or empty series", () => {
  const svg = draw({ series: [{ kind: "line", x: [0, 1, 2, 3], y: [5, 5, Number.NaN, 5] }] });
  expect(lastPath(svg).match(/M/g)).toHaveLength(2);
  expect(svg + draw({ series: [{ kind: "band", x: [], low: [], high: [] }] })).not.toMatch(/NaN|Infinity/);
});

it("keeps a user's text as text", () => {
  const svg = draw({ series: [{ kind: "points", label: "<b>&\0", x: [1], y: [1] }] }, "</title><script>");
  expect(svg).not.toMatch(/<b>|<script|&[^#]|\0/);
});
