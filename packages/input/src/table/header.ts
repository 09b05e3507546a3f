import { InputError } from "../input-error.ts";
import { type ColumnMatch, type ColumnSpec, columnFinder, isWitness, type Specs } from "./columns.ts";
import { looksNumeric } from "./numbers.ts";
import { DELIMITERS, forEachRecord, type TableRecord } from "./records.ts";
import { parseUnit } from "./units.ts";

const HEAD_LINES = 500;
const HEAD_CHARACTERS = 2 ** 17;

export interface Header {
  readonly delimiter: string;
  /** The last line above the data. */
  readonly line: number;
  readonly cells: readonly string[];
  readonly matches: ReadonlyMap<string, ColumnMatch>;
}

interface Candidate extends Omit<Header, "matches"> {
  readonly found: ReadonlyMap<string, ColumnMatch[]>;
  readonly headingLine: number;
  /** It has several cells, and the data has as many. */
  readonly isAligned: boolean;
  readonly score: number;
}

interface Finder {
  readonly key: string;
  readonly spec: ColumnSpec;
  readonly find: ReturnType<typeof columnFinder>;
}

export interface HeaderOptions {
  /** The order of the columns in a file that holds nothing but numbers. */
  readonly order?: readonly string[] | undefined;
  /** Of two columns with one name, take the first. A maker's format has its main column there. */
  readonly takesFirst?: boolean;
}

export const isComment = (cells: readonly string[]): boolean =>
  /^(#(?![A-Z/0]+[!?]$|N\/A$)|\/\/|%|```)/.test(cells[0] ?? "");

const isRequired = (spec: ColumnSpec): boolean => !spec.optional || spec.override !== undefined;

/** Finds the row of headings, and with it the delimiter: the one under which the wanted names appear. */
export function findHeader(
  text: string,
  file: string,
  specs: Specs,
  { order, takesFirst }: HeaderOptions = {},
): Header {
  const blankLines = Math.max(0, text.search(/[^\n]/));
  const head = text
    .slice(blankLines, blankLines + HEAD_CHARACTERS)
    .split("\n", HEAD_LINES)
    .join("\n");
  const declared = /^"?sep=(.)/i.exec(head)?.[1];
  const finders = Object.entries(specs).map(([key, spec]) => ({ key, spec, find: columnFinder(spec) }));
  let best: Candidate | undefined;
  const tabbedLines = new Set<number>();
  for (const delimiter of declared ? [declared] : DELIMITERS) {
    const records = headRecords(head, delimiter, blankLines).slice(declared ? 1 : 0);
    const bare = order && withoutHeadings(records, order, delimiter);
    if (bare) return bare;
    for (const candidate of candidates(records, finders, delimiter)) {
      // Split at its spaces, a row such as `DPt Time⇥Loop1` would put a heading over the wrong column.
      if (delimiter === "\t" && candidate.isAligned) tabbedLines.add(candidate.headingLine);
      const hasTabs = (): boolean =>
        head.split("\n")[candidate.headingLine - blankLines - 1]?.trim().includes("\t") === true;
      if (
        delimiter.startsWith(" ") &&
        (tabbedLines.has(candidate.headingLine) || (!candidate.isAligned && hasTabs()))
      )
        continue;
      if (!best || candidate.score > best.score) best = candidate;
    }
  }
  if (!best) throw new InputError("the file is empty", { file });
  return { ...best, matches: resolveMatches(best, specs, file, takesFirst) };
}

function headRecords(text: string, delimiter: string, linesAbove: number): TableRecord[] {
  const records: TableRecord[] = [];
  try {
    forEachRecord({ text, file: "", delimiter, skipLines: 0 }, ({ cells, line }) =>
      records.push({ cells, line: line + linesAbove }),
    );
  } catch (error) {
    // The wrong delimiter, or the cut at the end of the head, may break a quoted cell.
    if (!(error instanceof InputError)) throw error;
  }
  return records;
}

function withoutHeadings(
  records: readonly TableRecord[],
  order: readonly string[],
  delimiter: string,
): Header | undefined {
  const first = records.find(({ cells }) => !isComment(cells));
  // A comment above the numbers may hold the headings, and with them the units.
  if (!first || first !== records[0] || first.cells.length !== order.length) return undefined;
  if (!first.cells.every((cell) => /^[-+−]?[\d.,]+(e[-+]?\d+)?$/i.test(cell))) return undefined;
  const matches = order.map(
    (key, index) => [key, { index, heading: key, unit: undefined, negated: false }] as const,
  );
  return { delimiter, line: first.line - 1, cells: order, matches: new Map(matches) };
}

function* candidates(
  records: readonly TableRecord[],
  finders: readonly Finder[],
  delimiter: string,
): Generator<Candidate> {
  const mostlyNumbers = ({ cells }: TableRecord): boolean =>
    2 * cells.filter(looksNumeric).length >= cells.filter(Boolean).length;
  for (const [at, record] of records.entries()) {
    if (at > 0 && mostlyNumbers(record)) continue;
    const next = records[at + 1];
    const hasUnits = next && !next.cells.some(looksNumeric) && next.cells.some((cell) => parseUnit(cell));
    const below = records.slice(at + (hasUnits ? 2 : 1), at + 9).find(({ cells }) => !isComment(cells));
    const found = new Map<string, ColumnMatch[]>();
    let score = below?.cells.some(looksNumeric) ? 0.25 : 0;
    for (const { key, spec, find } of finders) {
      const taken = [...found.values()].flat().map(({ index }) => index);
      const headings = record.cells.map((cell, index) => (taken.includes(index) ? "" : cell));
      const matches = find(headings, hasUnits ? next.cells : []);
      found.set(key, matches);
      if (matches.length > 0) score += isRequired(spec) ? 100 : 1;
    }
    // Among rows that name the same columns, or none, the widest one that is as wide as its data wins.
    if (below?.cells.length === record.cells.length) score += 0.5 - 0.5 / record.cells.length;
    if (isComment(record.cells)) score -= 0.1;
    const line = hasUnits ? next.line : record.line;
    const isAligned = record.cells.filter(Boolean).length > 1 && below?.cells.length === record.cells.length;
    yield { delimiter, line, headingLine: record.line, cells: record.cells, found, isAligned, score };
  }
}

function resolveMatches(
  best: Candidate,
  specs: Specs,
  file: string,
  takesFirst = false,
): Map<string, ColumnMatch> {
  const matches = new Map<string, ColumnMatch>();
  const place = { file, line: best.headingLine };
  for (const [key, spec] of Object.entries(specs)) {
    const [match, duplicate] = best.found.get(key) ?? [];
    const orFlag = spec.flag ? `, or choose one with ${spec.flag}` : "";
    if (match && duplicate && !takesFirst && !isWitness(spec)) {
      const both = `columns ${match.index + 1} and ${duplicate.index + 1}`;
      throw new InputError(`${both} could each be "${match.heading}"; rename one${orFlag}`, place);
    }
    if (match) matches.set(key, match);
    else if (isRequired(spec)) {
      const name = spec.override ?? `${spec.names[0]}`;
      const present = JSON.stringify(best.cells.filter(Boolean).join(", ").slice(0, 300));
      const wanted = spec.unit ? `"${name}" (${spec.unit})` : `"${name}"`;
      throw new InputError(`no column ${wanted} among ${present}; give a column that name${orFlag}`, place);
    }
  }
  return matches;
}
