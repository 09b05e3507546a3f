import { once } from "node:events";
import { open } from "node:fs/promises";
import { fileError } from "@cellwarden/input";

/** Undefined and NaN are values that are not known. */
export type Field = string | number | boolean | undefined;

function formatField(field: Field): string {
  if (typeof field === "number") return Number.isFinite(field) ? String(field) : "";
  if (typeof field !== "string") return String(field ?? "");
  // Control characters could steer the terminal that shows the file.
  const plain = field.replace(/[^\P{Cc}\n]/gu, " ");
  // A spreadsheet runs a field that begins like a formula, quoted or not, unless an apostrophe comes first.
  // One that splits at semicolons, as in much of Europe, also begins a field after each of those.
  const text = plain.replace(/(^|[;\n])(?=[\s"]*[=+\-@＝＋－＠])/g, "$1'");
  return /[",;\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

export function formatRow(fields: readonly Field[]): string {
  return `${fields.map(formatField).join(",")}\n`;
}

/** Writes pages of rows as they come, to a file or else to standard output. */
export async function writeCsv(pages: AsyncIterable<Field[][]>, file: string | undefined): Promise<void> {
  const refuse = (error: unknown): never => {
    throw fileError(file ?? "", error);
  };
  const handle = file === undefined || file === "-" ? undefined : await open(file, "w").catch(refuse);
  try {
    for await (const rows of pages) {
      const text = rows.map(formatRow).join("");
      if (handle) await handle.writeFile(text).catch(refuse);
      else if (!process.stdout.write(text)) await once(process.stdout, "drain");
    }
  } finally {
    await handle?.close();
  }
}

export function formatTime(unixS: number): string {
  return new Date(unixS * 1000).toJSON()?.replace(".000Z", "Z") ?? "";
}
