// The dashboard uses this too, so it imports nothing of Node's.

/** Undefined and NaN are values that are not known. */
export type Field = string | number | boolean | undefined;

/** One line of CSV without its ending. Text stays text in a spreadsheet and on a terminal. */
export function csvLine(fields: readonly Field[]): string {
  return fields.map(formatField).join(",");
}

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
