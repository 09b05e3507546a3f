export type { ColumnSpec } from "./columns.ts";
export { parseTable, readTable, type Table, type TableOptions } from "./read-table.ts";
