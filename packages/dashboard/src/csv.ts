import type { PackInfo } from "@cellwarden/proto";

/** By the name of its column. What is not known is undefined, and stays empty. */
export type Row = Readonly<Record<string, string | number | undefined>>;

/** Every row names its pack, so that files from several sites can be joined. */
export function toCsv(
  { id, name, site }: Pick<PackInfo, "id" | "name" | "site">,
  rows: readonly Row[],
): string {
  const table = [
    ["pack", "name", "site", ...Object.keys(rows[0] ?? {})],
    ...rows.map((row) => [id, name, site, ...Object.values(row)]),
  ];
  return table.map((values) => `${values.map(field).join(",")}\r\n`).join("");
}

export function isoTime(unixS: number | undefined): string | undefined {
  return unixS === undefined ? undefined : new Date(unixS * 1000).toISOString();
}

function field(value: Row[string]): string {
  if (typeof value !== "string") return String(value ?? "");
  // An apostrophe keeps a spreadsheet from running text as a formula. Some also split at semicolons.
  const text = value.replace(/\p{Cc}/gu, " ").replace(/(^|;)(?=[\s"]*[-=+@＝＋－＠])/g, "$1'");
  return /[",;]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}
