export type { SignalValues } from "./compile.ts";
export type { Database } from "./database.ts";
export { type DecodeCounts, Message } from "./message.ts";
export { loadDbc, parseDbc } from "./parse.ts";
export type { Signal } from "./signal.ts";
