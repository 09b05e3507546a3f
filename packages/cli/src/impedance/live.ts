import { JobFailed } from "@cellwarden/input";
import { formatColumns } from "@cellwarden/plot";
import type { CellImpedance, ImpedanceState } from "@cellwarden/proto";
import { withPrefix } from "@cellwarden/studies/impedance";
import { type Command, Option } from "commander";
import { type ClientOptions, sendCommand, withClientOptions, withGateway } from "../client/index.ts";
import { integerBetween, positiveNumber } from "../options.ts";
import { printJson } from "../output.ts";

interface Options extends ClientOptions {
  readonly cell?: number;
  readonly all?: boolean;
  readonly ohm?: number;
}

/** The commands that talk to a running gateway. */
export function registerLive(impedance: Command): void {
  const add = (name: string, description: string): Command =>
    withClientOptions(impedance.command(name).description(description)).option(
      "--cell <number>",
      "only this cell, counted from 0",
      integerBetween(0, 1023),
    );
  add("sweep", "Measure the cells of a running pack now").action((options: Options) =>
    sendCommand(options, { action: "start-sweep", cell: options.cell }),
  );
  add("baseline", "Forget a replaced cell's readings, and set or learn its baseline")
    .addOption(new Option("--all", "every cell, as for a new string").conflicts("cell"))
    .option("--ohm <ohm>", "the baseline at 25 °C (default: learn it)", positiveNumber)
    .action((options: Options, command: Command) => {
      if (options.cell === undefined && !options.all) command.error("error: give --cell <number> or --all");
      return sendCommand(options, { action: "reset-baseline", cell: options.cell, baselineOhm: options.ohm });
    });
  add("cells", "Show each cell's resistance and forecast, and the cells to replace").action(showCells);
  add("spectra", "Print each cell's last spectrum as CSV, for `impedance fit -`").action(showSpectra);
}

async function fetchCells(
  options: Options,
): Promise<{ state: ImpedanceState; cells: (CellImpedance & { cell: number })[] }> {
  const { state: pack } = await withGateway(options, (client) =>
    client.call("GetState", { packId: options.pack }),
  );
  const state = pack.impedance;
  if (!state || pack.staleParts.includes("impedance"))
    throw new JobFailed("the pack's impedance service is not running");
  const cells = state.cells
    .map((each, cell) => ({ cell, ...each }))
    .filter(({ cell }) => cell === (options.cell ?? cell));
  if (cells.length === 0) throw new JobFailed(`the cells are 0 to ${state.cells.length - 1}`);
  return { state, cells };
}

async function showCells(options: Options): Promise<void> {
  const { state, cells } = await fetchCells(options);
  if (options.json) return printJson({ ...state, cells });
  const date = (unixS: number | undefined): string =>
    unixS ? new Date(1000 * unixS).toISOString().slice(0, 10) : "";
  const rows = cells.map(
    ({ cell, resistanceOhm: { value, quality }, baselineOhm, healthPercent, ...rest }) => [
      `${cell}`,
      value === undefined ? quality : `${withPrefix(value, "Ω")}${quality === "stale" ? " (stale)" : ""}`,
      value && baselineOhm ? `${((100 * value) / baselineOhm).toFixed(0)} %` : "",
      healthPercent.value === undefined ? "" : `${healthPercent.value.toFixed(0)} %`,
      ...[rest.measuredUnixS, rest.warningUnixS, rest.faultUnixS].map(date),
      state.findings.flatMap(({ index, code }) => (index === cell ? code : [])).join(", "),
    ],
  );
  console.log(
    formatColumns([
      ["Cell", "At 25 °C", "Of baseline", "Health", "Measured", "Warning due", "Fault due", "Findings"],
      ...rows,
    ]),
  );
  console.log(`\nTo replace: ${state.cellsToReplace.join(", ") || "none"}\nNow: ${state.activity}`);
}

async function showSpectra(options: Options): Promise<void> {
  const points = (await fetchCells(options)).cells.flatMap(({ cell, spectrum }) =>
    spectrum.map((point) => ({ cell, ...point })),
  );
  if (points.length === 0)
    throw new JobFailed("no spectrum has been measured; see impedance.spectrumHz in the pack file");
  if (options.json) return printJson(points);
  const rows = points.map(({ cell, frequencyHz, resistanceOhm, reactanceOhm }) =>
    [cell, ...[frequencyHz, resistanceOhm, reactanceOhm].map((value) => Number(value.toPrecision(6)))].join(
      ",",
    ),
  );
  console.log(["spectrum,frequency_hz,z_real_ohm,z_imag_ohm", ...rows].join("\n"));
}
