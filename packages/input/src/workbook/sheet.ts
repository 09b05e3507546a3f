/** A sheet as tab-separated text, with a line for each of its rows. */
export interface Sheet {
  readonly name: string;
  readonly text: string;
}

/** What the workbook's process prints, as JSON. */
export type WorkbookAnswer = { readonly sheets: readonly Sheet[] } | { readonly refusal: string };

const DAY_MS = 86_400_000;
/** A workbook counts days from one of these, so a date just after either is really a duration. */
const EPOCHS_MS = [Date.UTC(1904, 0, 1), Date.UTC(1899, 11, 30)];
const LONGEST_DURATION_MS = 1400 * DAY_MS;

export function sheetText(rows: readonly (readonly unknown[])[]): string {
  return rows
    .map((row) => row.map(cellText).join("\t"))
    .join("\n")
    .trimEnd();
}

function cellText(value: unknown): string {
  if (value instanceof Date) return timeText(value.getTime());
  if (typeof value !== "string") return String(value ?? "");
  // A tab or a line break would split the cell, and a quotation mark at its start would open a quoted one.
  return value
    .replace(/\p{Cc}+/gu, " ")
    .trim()
    .replace(/^"/, "”");
}

function timeText(flooredMs: number): string {
  if (Number.isNaN(flooredMs)) return "";
  // The library rounds down, which can leave 4.999 s of 5.
  const stampMs = (flooredMs + 1) % 10 === 0 ? flooredMs + 1 : flooredMs;
  const sinceMs = EPOCHS_MS.map((epochMs) => stampMs - epochMs).find(
    (ms) => ms >= 0 && ms < LONGEST_DURATION_MS,
  );
  if (sinceMs === undefined) return new Date(stampMs).toISOString();
  return `${Math.floor(sinceMs / 3_600_000)}${new Date(sinceMs).toISOString().slice(13, -1)}`;
}
