import { LOG_FORMATS, LOG_LEVELS, type LogStyle, setLogSink, standardErrorSink } from "@cellwarden/runtime";
import { type Command, Option } from "commander";

/** The flags for what a gateway writes to standard error. They take effect before the command's action. */
export function withLoggingOptions(command: Command): Command {
  const level = new Option("--log-level <level>", "the least serious level that is logged");
  const format = new Option("--log-format <format>", "log lines of text, or a JSON object on each line");
  return command
    .addOption(level.choices(LOG_LEVELS).default("info").env("CELLWARDEN_LOG_LEVEL"))
    .addOption(format.choices(LOG_FORMATS).default("text").env("CELLWARDEN_LOG_FORMAT"))
    .hook("preAction", () => setLogSink(standardErrorSink(command.opts<LogStyle>())));
}
