export type { ColumnSpec } from "./columns.ts";
export { columnFlag, describeColumn, describeReading, describeTable, type FoundColumn } from "./describe.ts";
export type { FileFormat } from "./file-format.ts";
export { fromLine, gamryTables, keepLines } from "./layouts.ts";
export { parseTable, type Table, type TableOptions } from "./parse-table.ts";
export { readTable } from "./read-table.ts";
