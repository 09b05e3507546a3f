import { locate } from "../input-error.ts";

/** Where a wanted column was found, and how it was read. */
export interface FoundColumn {
  readonly heading: string;
  /** From 1. */
  readonly number: number;
  readonly holds: "numbers" | "clock times" | "dates" | "words";
  /** The unit that the values were taken to be in. */
  readonly unit: string | undefined;
  /** Who said so: the user's flag, the file, or nobody. */
  readonly unitFrom: "flag" | "file" | undefined;
}

interface Source {
  readonly file: string;
  readonly format: { readonly name: string } | undefined;
}

export function describeColumn({ heading, holds, unit, unitFrom }: FoundColumn): string {
  const name = JSON.stringify(heading.slice(0, 60));
  if (holds === "words" || unit === undefined) return name;
  if (holds !== "numbers") return `${name} as ${holds}`;
  return `${name} in ${unit}${unitFrom ? "" : " (assumed)"}`;
}

/** The one line that says how a file was read. `parts` gives the text for each quantity that was used. */
export function describeReading(table: Source, parts: Readonly<Record<string, string | undefined>>): string {
  const used = Object.entries(parts).flatMap(([name, text]) => (text ? [`${name} ${text}`] : []));
  return locate(`read as ${table.format?.name ?? "a general table"}: ${used.join(", ")}`, table);
}

/** The same line, for a table whose columns were all used as they stand. */
export function describeTable(
  table: Source & { readonly found: Readonly<Record<string, FoundColumn | undefined>> },
): string {
  const parts = Object.entries(table.found).map(([name, column]) => [name, column && describeColumn(column)]);
  return describeReading(table, Object.fromEntries(parts));
}

/** A flag to paste into a shell. A heading that would not survive that gives way to the column's number. */
export function columnFlag(flag: string, { heading, number }: FoundColumn, unit?: string): string {
  const name = /^\p{L}[\p{L}\p{N} _.,:/#°()[\]-]{0,60}$/u.test(heading) ? heading : String(number);
  return `${flag} "${name}${unit ? ` (${unit})` : ""}"`;
}
