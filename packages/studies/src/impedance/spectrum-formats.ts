import { type FileFormat, fromLine, gamryTables, keepLines } from "@cellwarden/input/table";

/** The analysers whose exports we know. Give a row only what the general names lack or get wrong. */
export const SPECTRUM_FORMATS: readonly FileFormat<"frequency" | "real" | "imaginary" | "id">[] = [
  {
    // Autolab's programs export this too.
    name: "ZView or ZPlot",
    signature: /^\W?(ZPLOT\d? ASCII|(ZPlotW?|ZView\w*|Z60W?) .*File)|Freq.*Z'\(a\).*Z''\(b\)/im,
    columns: { real: ["z'(a) (Ω)"], imaginary: ["z''(b) (Ω)"] },
    layout: zviewTable,
  },
  {
    name: "Gamry",
    signature: /^\W?EXPLAIN\W*\n\W?TAG\W|^\W?ZCURVE\W+TABLE/m,
    layout: (text) => gamryTables(text, /^ZCURVE\d*$/),
    caveat: {
      mark: /^\W?EXPERIMENTABORTED\W+TOGGLE\W+T/m,
      warning: "the sweep was aborted, so it may lack its last frequencies",
    },
  },
  {
    name: "Autolab",
    signature: /Frequency \(Hz\).*-Z'' \(.*-Phase/,
    // Saved without Unicode, an omega becomes an O.
    columns: { real: ["z' (O) (Ω)"], imaginary: ["z'' (O) (Ω)"] },
  },
  {
    name: "BioLogic",
    signature: /^\W?(EC|BT)-Lab ASCII FILE|freq\/Hz\W.*Re\(Z\)\/Ohm/im,
    layout: (text) => fromLine(text, /\bfreq\/k?Hz/),
  },
  {
    name: "Digatron",
    signature: /\bZreal1\W+Zimg1\b/,
  },
];

/** The headings may be one quoted cell with spaces between them, over rows with commas, and `End Comments` may follow. */
function zviewTable(text: string): string {
  const lines = text.split("\n");
  const top = lines.findIndex((line) => /^\W{0,20}Freq/i.test(line) && line.includes("Z'"));
  const first = lines.findIndex((line, index) => index > top && /^\W{0,20}\d/.test(line));
  const [headings, row] = [lines[top], lines[first]];
  if (headings === undefined || row === undefined) return text;
  const delimiter = ["\t", ";", ", ", ","].find((mark) => row.includes(mark));
  if (delimiter && !/\w\W{0,3}[\t;,]\W{0,3}\w/.test(headings))
    lines[top] = headings
      .replace(/^\W+|["\s,;]+$/g, "")
      .split(/ +(?![ (])/)
      .join(delimiter);
  return keepLines(lines.join("\n"), (_, index) => index === top || index >= first);
}
