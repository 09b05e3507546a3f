export type { Field } from "@cellwarden/input/csv";
export { formatTime, writeCsv } from "./csv.ts";
export { type OpenHistory, type StoreFlags, withHistory } from "./open-history.ts";
export { TABLES, type Table } from "./tables.ts";
