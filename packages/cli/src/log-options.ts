import { TIME_UNITS, type TimeUnit } from "@cellwarden/can/log";
import { type Command, Option } from "commander";

export interface LogFlags {
  readonly bus?: string;
  readonly timeUnit?: TimeUnit;
}

/** The flags of every command that reads a CAN log. */
export function withLogOptions(command: Command): Command {
  const timeUnit = new Option(
    "--time-unit <unit>",
    "the unit of a CSV log's times (default: judged by the traffic)",
  );
  return command
    .option("--bus <name>", "keep only this interface or channel, named as in the log")
    .addOption(timeUnit.choices(TIME_UNITS));
}
