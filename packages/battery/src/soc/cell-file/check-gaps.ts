import { locate } from "@cellwarden/input";
import type { CellTable } from "./columns.ts";

/** The charge is counted from the time and the current, so the user must know where either was made up. */
export function gapWarnings({ file, lines, columns }: CellTable): string[] {
  return (["time", "current"] as const).flatMap((key) => {
    const gaps = lines.filter((_line, row) => Number.isNaN(columns[key][row]));
    if (gaps.length === 0) return [];
    const message = `the ${key} is missing here, and in ${gaps.length} of ${lines.length} rows in all; the last known ${key} is used, so the charge may be miscounted`;
    return locate(message, { file, line: gaps[0] });
  });
}
