export { type Chart, renderChart } from "./chart.ts";
export { formatColumns } from "./columns.ts";
export type { Panel } from "./panel.ts";
export type { Series } from "./series.ts";
