import { csvLine } from "@cellwarden/input/csv";
import type { PackInfo } from "@cellwarden/proto";

/** By the name of its column. What is not known is undefined, and stays empty. */
export type Row = Readonly<Record<string, string | number | undefined>>;

const oneLine = (text: string): string => text.replaceAll("\n", " ");

/** Every row names its pack, so that files from several sites can be joined. */
export function toCsv(
  { id, name, site }: Pick<PackInfo, "id" | "name" | "site">,
  rows: readonly Row[],
): string {
  const table = [
    ["pack", "name", "site", ...Object.keys(rows[0] ?? {})],
    ...rows.map((row) => [id, oneLine(name), oneLine(site), ...Object.values(row)]),
  ];
  return table.map((values) => `${csvLine(values)}\r\n`).join("");
}

export function isoTime(unixS: number | undefined): string | undefined {
  return unixS === undefined ? undefined : new Date(unixS * 1000).toISOString();
}
