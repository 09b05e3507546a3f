import type { ImpedanceResult } from "@cellwarden/proto";
import type { Gathered } from "./gather.ts";
import { type Content, figure, type Html, html, table } from "./html.ts";

const ROWS_PER_TABLE = 32;
const HIGHEST_NAMED = 3;

const percentOf = (result: ImpedanceResult | undefined): number | undefined =>
  result?.baselineOhm ? (100 * result.resistanceOhm) / result.baselineOhm : undefined;

/** Every cell at the end of the period, against its baseline. */
export function cellSection(
  { resistances, snapshot }: Gathered,
  timeOf: (unixS: number) => string,
): Html | undefined {
  const count = Math.max(snapshot?.voltagesV.length ?? 0, ...[...resistances.keys()].map((cell) => cell + 1));
  if (count === 0) return undefined;
  const latest = [...resistances.values()].map(({ last }) => last);
  const highest = latest
    .filter((result) => result.baselineOhm)
    .sort((a, b) => (percentOf(b) ?? 0) - (percentOf(a) ?? 0))
    .slice(0, HIGHEST_NAMED);
  const isSmall = latest.every(({ resistanceOhm }) => resistanceOhm < 0.01);
  const rowOf = (cell: number): Content[] => {
    const { first, last } = resistances.get(cell) ?? {};
    const rise =
      first && last && first !== last ? 100 * (last.resistanceOhm / first.resistanceOhm - 1) : undefined;
    const measured = [
      figure(last && last.resistanceOhm * (isSmall ? 1e6 : 1e3), isSmall ? 0 : 2),
      figure(percentOf(last), 0),
      figure(rise, 0),
    ];
    const row = [
      cell,
      figure(snapshot?.voltagesV[cell], 3),
      figure(snapshot?.temperaturesC[snapshot.sensorCells.indexOf(cell)], 1),
      ...(latest.length > 0 ? measured : []),
    ];
    return last && highest.includes(last) ? row.map((text) => html`<b>${text}</b>`) : row;
  };
  const headings = ["Cell", "V", "°C", ...(latest.length > 0 ? [isSmall ? "µΩ" : "mΩ", "%", "Rise"] : [])];
  const rows = Array.from({ length: count }, (_, cell) => rowOf(cell));
  const tables = Array.from({ length: Math.ceil(count / ROWS_PER_TABLE) }, (_, at) =>
    table(headings, rows.slice(at * ROWS_PER_TABLE, (at + 1) * ROWS_PER_TABLE)),
  );
  const measuredS = latest.map(({ unixS }) => unixS);
  return html`<h2>Cells</h2>
${highest.length > 0 && html`<p>Highest against their baselines: ${highest.map((result) => `cell ${result.cell} at ${figure(percentOf(result), 0, "%")}`).join(", ")}.</p>`}
<p class="note">Cells count from 0. ${snapshot && `Voltages and temperatures are from ${timeOf(snapshot.unixS)}.`}
${latest.length > 0 && `Resistances are corrected to 25 °C, and were measured from ${timeOf(Math.min(...measuredS))} to ${timeOf(Math.max(...measuredS))}. “%” is of the baseline, and “Rise” is in percent over the period.`}</p>
<div class="cells">${tables}</div>`;
}
