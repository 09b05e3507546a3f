// Ways to strip a file down to its table. Each empties lines, and never removes one.

export function keepLines(text: string, keep: (line: string, index: number) => boolean): string {
  return text
    .split("\n")
    .map((line, index) => (keep(line, index) ? line : ""))
    .join("\n");
}

/** Empties every line above the first that holds `mark`. Without such a line, the text stays as it is. */
export function fromLine(text: string, mark: RegExp): string {
  const start = text.lastIndexOf("\n", text.search(mark)) + 1;
  return text.slice(0, start).replace(/[^\n]+/g, "") + text.slice(start);
}

/** A Gamry file holds several tables. Each is a line `NAME⇥TABLE`, then indented headings, units and rows. */
export function gamryTables(text: string, wanted: RegExp): string {
  let [tables, rowsToSkip, isInside] = [0, 0, false];
  const kept = keepLines(text, (line) => {
    if (/^([\s,;]|"")/.test(line) || line === "") return isInside && rowsToSkip-- <= 0;
    isInside = wanted.test(/^"?(\w+)\W+TABLE/.exec(line)?.[1] ?? "");
    if (isInside) rowsToSkip = tables++ > 0 ? 2 : 0;
    return false;
  });
  return kept.trim() === "" ? text : kept;
}

/** A spreadsheet that opened a file with the wrong delimiter saves each row as one quoted cell. */
export function unquoteRows(text: string): string {
  const lastLine = text.slice(-4096).trimEnd().split("\n").at(-1) ?? "";
  if (!/^"\t?[-+\d][^"]*"$/.test(lastLine) || !/[,;\t]/.test(lastLine)) return text;
  return text.replace(/^"([^"\n]*)"$/gm, "$1");
}
