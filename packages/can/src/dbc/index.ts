export type { Database } from "./database.ts";
export type { DecodeCounts, Message, SignalValues } from "./message.ts";
export { loadDbc, parseDbc } from "./parse.ts";
export type { Signal } from "./signal.ts";
