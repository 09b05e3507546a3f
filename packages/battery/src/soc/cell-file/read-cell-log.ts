import { locate } from "@cellwarden/input";
import { describeColumn, describeReading } from "@cellwarden/input/table";
import type { CellLog } from "../cell-log.ts";
import { chargeFromCounter } from "./charge-counter.ts";
import { checkCapacity } from "./check-capacity.ts";
import { checkCounter } from "./check-counter.ts";
import { gapWarnings } from "./check-gaps.ts";
import { chooseSensor, refuseImplausible } from "./check-ranges.ts";
import { readClock } from "./clock.ts";
import { type CellLogOptions, readCellTable } from "./columns.ts";
import { fillGaps } from "./fill-gaps.ts";
import { signedCurrent } from "./signed-current.ts";

export interface CellLogReading {
  readonly log: CellLog;
  /** One line that says which format, columns and units were used. */
  readonly summary: string;
  readonly warnings: readonly string[];
}

const ROOM_C = 25;

/** Reads a test of a cell, and checks the reading against itself. Only a fit may ask for the tester's count of charge. */
export function readCellLog(
  file: string,
  capacityAh: number,
  options: CellLogOptions & { readonly withAh?: boolean } = {},
): CellLogReading {
  const table = readCellTable(file, options);
  const { columns, found } = table;
  const warnings = [...table.warnings, ...gapWarnings(table)];
  const warn = (message: string | undefined): void => {
    if (message) warnings.push(locate(message, { file: table.file }));
  };
  const sensor = chooseSensor(table, warn);
  refuseImplausible(table, sensor, capacityAh);
  if (!sensor && options.temperatureC === undefined)
    warn(`no temperatures, so ${ROOM_C} °C is assumed; give --temperature-c or --temperature-column`);

  const clock = readClock(table);
  const asWritten = {
    file,
    timeS: clock.timeS,
    currentA: fillGaps(columns.current),
    voltageV: columns.voltage,
    temperatureC: sensor ? fillGaps(sensor.values) : clock.timeS.map(() => options.temperatureC ?? ROOM_C),
  };
  const counterKeys = columns.ah ? (["ah"] as const) : (["charged", "discharged"] as const);
  const counters = counterKeys.flatMap((key) => (columns[key] ? [fillGaps(columns[key])] : []));
  const isCounterOff = checkCounter(asWritten, counters, table, clock);
  const { currentA, isByState, warning } = signedCurrent(asWritten, table, capacityAh, options.currentSign);
  warn(warning);
  const log = { ...asWritten, currentA };
  warn(checkCapacity(log, table, clock, capacityAh));

  const isCounterWanted = options.withAh && counters.length > 0;
  const ah = isCounterWanted ? chargeFromCounter(log, counters) : undefined;
  if (isCounterWanted ? !ah : isCounterOff)
    warn("the Ah column disagrees with the current, and is not used; --ah-column picks another");
  const summary = describeReading(table, {
    time: clock.description,
    current: describeColumn(found.current),
    "its sign from": isByState && found.state && describeColumn(found.state),
    voltage: describeColumn(found.voltage),
    temperature: sensor && describeColumn(sensor.column),
    charge:
      ah && counterKeys.flatMap((key) => (found[key] ? [describeColumn(found[key])] : [])).join(" and "),
  });
  return { log: ah ? { ...log, ah } : log, summary, warnings };
}
