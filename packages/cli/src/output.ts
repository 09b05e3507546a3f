import { writeFileSync } from "node:fs";
import { fileError } from "@cellwarden/input";

export function printJson(value: unknown): void {
  console.log(JSON.stringify(value, null, 2));
}

/** Lays rows out in aligned columns, for a person. */
export function formatColumns(rows: readonly (readonly string[])[]): string {
  const widths: number[] = [];
  for (const row of rows) {
    for (const [column, cell] of row.entries()) widths[column] = Math.max(widths[column] ?? 0, cell.length);
  }
  return rows
    .map((row) =>
      row
        .map((cell, column) => cell.padEnd(widths[column] ?? 0))
        .join("  ")
        .trimEnd(),
    )
    .join("\n");
}

export function warn(message: string): void {
  showProgress("");
  console.error(`warning: ${message}`);
}

/** Rewrites one status line on a terminal, and stays silent in a pipe. An empty text clears it. */
export function showProgress(text: string): void {
  if (process.stderr.isTTY) process.stderr.write(`\r\x1b[K${text}`);
}

export function writeOutput(file: string, content: string): void {
  try {
    writeFileSync(file, content);
  } catch (error) {
    throw fileError(file, error);
  }
}
