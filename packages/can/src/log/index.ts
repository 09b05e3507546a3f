export { formatCandump, formatId } from "./format-candump.ts";
export { type Decoded, frameAsJson, frameAsText } from "./format-frame.ts";
export { FORMAT_NAMES } from "./known-formats.ts";
export { LogClock } from "./log-clock.ts";
export type { LogFrame } from "./log-format.ts";
export { TIME_UNITS, type TimeUnit } from "./log-format.ts";
export { describeLog, type LogSummary } from "./log-summary.ts";
export { type CanLog, type LogOptions, readLog } from "./read-log.ts";
export { SharedIds } from "./shared-ids.ts";
