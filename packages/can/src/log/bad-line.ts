/** Why a line cannot be read. It is no `Error`, since a damaged log may hold millions and stack traces are slow. */
export class BadLine {
  readonly cause: string;

  constructor(cause: string) {
    this.cause = cause;
  }
}

/** A number as a spreadsheet shortens it, such as 2.00E+06. */
export const SCIENTIFIC = /^\d+([.,]\d*e[+-]?|e[+-])\d+$/i;

/** A piece of a user's file, safe to show on a terminal. */
export function quote(text: string): string {
  const shown = text.length > 40 ? `${text.slice(0, 40)}...` : text;
  return `"${shown.replace(/[^ -~]/g, "?")}"`;
}

export function expected(what: string, found: string): BadLine {
  return new BadLine(`expected ${what}, found ${found === "" ? "nothing" : quote(found)}`);
}

export function badId(text: string): BadLine {
  return SCIENTIFIC.test(text) ? spreadsheetId(text) : expected("an id", text);
}

/** A spreadsheet takes the id 2E6 for two million. Other ids give the same number, so the guess is only a hint. */
export function spreadsheetId(text: string): BadLine {
  const original = /^([1-7])e\+(\d)$/.exec(Number(text.replace(",", ".")).toExponential());
  const guess = original ? ` (probably from ${original[1]}E${original[2]})` : "";
  return new BadLine(
    `a spreadsheet has turned the id into the number ${quote(text)}${guess}; ` +
      "use the original log, or import the ids as text",
  );
}
