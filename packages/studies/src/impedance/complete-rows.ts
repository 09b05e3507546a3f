import { locate } from "@cellwarden/input";

/** The rows that have a value in every column. Others are left out, and named in `warnings`. */
export function completeRows(
  file: string,
  table: { readonly lines: readonly number[]; readonly warnings: readonly string[] },
  columns: readonly Float64Array[],
): { rows: number[]; warnings: string[] } {
  const isComplete = (row: number): boolean => columns.every((column) => !Number.isNaN(column[row]));
  const rows = [...table.lines.keys()].filter(isComplete);
  const warnings = [...table.warnings];
  const lacking = table.lines.length - rows.length;
  if (lacking > 0) {
    const line = table.lines.find((_, row) => !isComplete(row));
    const others = lacking > 1 ? `, like ${lacking - 1} more` : "";
    warnings.push(locate(`this row lacks a value and is left out${others}`, { file, line }));
  }
  return { rows, warnings };
}
