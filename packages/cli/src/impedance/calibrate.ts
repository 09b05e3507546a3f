import {
  type AgeingPoint,
  BASELINE_POINTS,
  calibrateHealth,
  healthError,
} from "@cellwarden/battery/impedance";
import { at } from "@cellwarden/battery/numeric";
import { InputError, JobFailed, locate } from "@cellwarden/input";
import { describeTable, readTable } from "@cellwarden/input/table";
import { formatColumns } from "@cellwarden/plot";
import { completeRows } from "@cellwarden/studies/impedance";
import type { Command } from "commander";
import { printJson } from "../output.ts";
import { reportReading, withTableOptions } from "../table-files.ts";

interface Options {
  readonly test?: string[];
  readonly capacityColumn?: string;
  readonly resistanceColumn?: string;
  readonly sheet?: string;
  readonly json?: boolean;
}

export function registerCalibrate(impedance: Command): void {
  const command = impedance
    .command("calibrate")
    .description("Find how much capacity a cell loses as its resistance rises")
    .argument("<file>", "CSV with capacity_ah and resistance_ohm over one cell's life, oldest first")
    .option("--test <files...>", "other cells on which to report the error")
    .option("--json", "print JSON")
    .action(run);
  withTableOptions(command, { capacity: "capacities", resistance: "resistances" });
}

function run(file: string, options: Options): void {
  const lives = [file, ...(options.test ?? [])].map((name) => ({ name, life: readLife(name, options) }));
  const capacityLossPerRise = calibrateHealth(at(lives, 0).life);
  if (!(capacityLossPerRise > 0))
    throw new JobFailed(
      locate("capacity does not fall as resistance rises; is the oldest row first?", { file }),
    );
  const cells = lives.map(({ name, life }, index) => ({
    file: name,
    role: index === 0 ? "calibration" : "test",
    points: life.length,
    ...healthError(life, capacityLossPerRise),
  }));
  if (options.json) {
    printJson({ capacityLossPerRise, cells });
    return;
  }
  const rows = cells.map((cell) => [
    cell.file,
    cell.role,
    ...[cell.rmsPoints, cell.worstPoints, cell.biasPoints].map((points) => points.toFixed(1)),
  ]);
  console.log(
    `capacityLossPerRise: ${capacityLossPerRise.toFixed(3)}\n\nError in percentage points of capacity`,
  );
  console.log(formatColumns([["File", "Role", "RMS", "Worst", "Bias"], ...rows]));
}

function readLife(file: string, options: Options): AgeingPoint[] {
  const table = readTable(
    file,
    {
      capacity: {
        names: ["capacity", "discharge capacity"],
        unit: "Ah",
        override: options.capacityColumn,
        flag: "--capacity-column",
      },
      resistance: {
        names: ["resistance", "internal resistance", "re", "r"],
        unit: "ohm",
        override: options.resistanceColumn,
        flag: "--resistance-column",
      },
    },
    { sheet: { override: options.sheet, flag: "--sheet" } },
  );
  const { capacity, resistance } = table.columns;
  const { rows, warnings } = completeRows(file, table, [capacity, resistance]);
  reportReading({ summary: describeTable(table), warnings });
  const bad = rows.find((row) => at(capacity, row) <= 0 || at(resistance, row) <= 0);
  if (bad !== undefined)
    throw new InputError("capacity and resistance must be above zero", { file, line: table.lines[bad] });
  if (rows.length <= BASELINE_POINTS)
    throw new InputError(`more than ${BASELINE_POINTS} rows with both capacity and resistance are needed`, {
      file,
    });
  return rows.map((row) => ({ capacityAh: at(capacity, row), resistanceOhm: at(resistance, row) }));
}
