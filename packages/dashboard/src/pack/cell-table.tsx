import type { PackState } from "@cellwarden/proto";
import { type CellValues, cellsOf, isSilent } from "@cellwarden/view";
import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { fixed } from "../format.ts";
import { Icon } from "../parts/badge.tsx";
import { CsvButton } from "../parts/csv-button.tsx";
import { Panel } from "../parts/panel.tsx";
import { fromLatest, levelOf, unitFor } from "./resistance-cells.ts";

interface Row extends CellValues {
  readonly cell: number;
  readonly trendPercentPerYear: number | undefined;
  readonly level: ReturnType<typeof levelOf>;
}

interface Column {
  readonly title: string;
  /** Its name in a CSV file. */
  readonly key: string;
  readonly read: (row: Row) => number | undefined;
  readonly digits: number;
  readonly factor?: number;
  /** The first press puts the worst cells first. */
  readonly worst: "ascending" | "descending";
}

const shareOf = ({ resistanceOhm, baselineOhm }: Row): number | undefined =>
  resistanceOhm && baselineOhm && (100 * resistanceOhm) / baselineOhm;

function columnsOf({ impedance }: PackState): Column[] {
  const { name, perOhm, digits } = unitFor(impedance?.cells.map(fromLatest) ?? []);
  // biome-ignore format: a table
  const measured: Column[] = [
    { title: `Resistance, ${name}`, key: "resistance_ohm", read: (row) => row.resistanceOhm, digits, factor: perOhm, worst: "descending" },
    { title: "Of baseline, %", key: "of_baseline_percent", read: shareOf, digits: 0, worst: "descending" },
    { title: "Rise a year, %", key: "trend_percent_per_year", read: (row) => row.trendPercentPerYear, digits: 0, worst: "descending" },
  ];
  // biome-ignore format: a table
  return [
    { title: "Cell", key: "cell", read: (row) => row.cell, digits: 0, worst: "ascending" },
    { title: "Voltage, V", key: "voltage_v", read: (row) => row.voltageV, digits: 3, worst: "ascending" },
    { title: "Temperature, °C", key: "temperature_c", read: (row) => row.temperatureC, digits: 1, worst: "descending" },
    ...(impedance?.cells.length ? measured : []),
  ];
}

export function CellTable({ state }: { state: PackState }): JSX.Element {
  const columns = columnsOf(state);
  const [chosen, choose] = useState<{ key: string; isReversed: boolean }>({
    key: "of_baseline_percent",
    isReversed: false,
  });
  const sorted = columns.find(({ key }) => key === chosen.key) ?? (columns[0] as Column);
  const isAscending = (sorted.worst === "ascending") !== chosen.isReversed;
  // A cell with no value comes last either way.
  const rank = (row: Row): number => (sorted.read(row) ?? Number.NaN) * (isAscending ? 1 : -1);
  const rows = cellsOf(state)
    .map((values, cell): Row => {
      const measured = values.resistanceOhm === undefined ? undefined : state.impedance?.cells[cell];
      return {
        ...values,
        cell,
        trendPercentPerYear: measured?.trendPercentPerYear,
        level: measured && levelOf(fromLatest(measured)),
      };
    })
    .sort((a, b) => Number(Number.isNaN(rank(a))) - Number(Number.isNaN(rank(b))) || rank(a) - rank(b) || 0);
  const csvRows = () =>
    rows.map((row) => Object.fromEntries(columns.map(({ key, read }) => [key, read(row)])));
  return (
    <Panel
      title="All cells"
      isStale={isSilent(state, "cells")}
      aside={<CsvButton pack={state.pack} name="table" rows={csvRows} />}
    >
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: it scrolls, also by keyboard */}
      <div class="scrolls" tabIndex={0}>
        <table class="figures-table">
          <thead>
            <tr>
              {columns.map(({ key, title }) => (
                <th
                  key={key}
                  scope="col"
                  aria-sort={key !== sorted.key ? undefined : isAscending ? "ascending" : "descending"}
                >
                  <button
                    type="button"
                    onClick={() => choose({ key, isReversed: key === sorted.key && !chosen.isReversed })}
                  >
                    {title}
                  </button>
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            {rows.map((row) => (
              <tr key={row.cell}>
                {columns.map(({ key, read, digits, factor = 1 }) => {
                  const value = read(row);
                  return (
                    <td key={key}>
                      {key === "of_baseline_percent" && row.level && <Icon tone={row.level} />}
                      {value === undefined ? "–" : fixed(value * factor, digits)}
                    </td>
                  );
                })}
              </tr>
            ))}
          </tbody>
        </table>
      </div>
    </Panel>
  );
}
