import { type Heading, parseHeading } from "./heading.ts";
import { parseUnit, type Unit, type WrittenUnit } from "./units.ts";

export interface ColumnSpec {
  /**
   * Headings that mean this column, best first. Case, spaces, punctuation and the file's unit do not count.
   * A unit given here, as in `Zreal1 (mΩ)`, applies when the file states none.
   */
  readonly names: readonly string[];
  /** Values are scaled to this unit. Seconds may also be written as clock times or dates. */
  readonly unit?: Unit;
  readonly optional?: boolean;
  /** For a column that only checks others: it is left out when it cannot be read, and never stops the reading. */
  readonly witness?: boolean;
  /** For a column of words: gives each its number, or NaN. */
  readonly words?: (cell: string) => number;
  /** The user's choice, in place of `names`: a heading or a column number, with a unit if need be. */
  readonly override?: string | undefined;
  /** The flag that sets `override`, for messages. */
  readonly flag?: string;
}

export interface ColumnMatch {
  readonly index: number;
  readonly heading: string;
  readonly unit: WrittenUnit | undefined;
  /** The user gave the unit, which then beats the file's. */
  readonly isUnitChosen?: boolean;
  readonly negated: boolean;
}

export type Specs = Readonly<Record<string, ColumnSpec>>;

export const isWitness = (spec: ColumnSpec): boolean => spec.witness === true && spec.override === undefined;

const same = (one: string, other: string): boolean => one.toLowerCase() === other.toLowerCase();

/** Returns a function that finds the column in a row of headings. Several matches are equally good. */
export function columnFinder(
  spec: ColumnSpec,
): (headings: readonly string[], units: readonly string[]) => ColumnMatch[] {
  const names = (spec.override === undefined ? spec.names : [spec.override]).map((name) =>
    parseHeading(name, spec.unit),
  );
  const fits = ({ unit }: { unit: WrittenUnit | undefined }): boolean =>
    !unit || !spec.unit || unit.unit === spec.unit;

  return (headings, units) => {
    const columns = headings.map((heading, index) => {
      const parsed = parseHeading(heading, spec.unit);
      return { ...parsed, heading, index, unit: parsed.unit ?? parseUnit(units[index] ?? "", spec.unit) };
    });
    for (const wanted of names) {
      const tests: ((column: Heading & ColumnMatch) => boolean)[] = [
        (column) => column.whole === wanted.whole && fits(column),
        (column) => same(column.name, wanted.name) && fits(column),
        (column) => same(column.whole, wanted.whole),
        // A unit may follow a heading that has one, as in `Current(A) (mA)`.
        (column) => wanted.unit !== undefined && fits(wanted) && same(column.whole, wanted.name),
        (column) => spec.override !== undefined && String(column.index + 1) === wanted.name,
      ];
      const found = tests.map((test) => columns.filter(test)).find((matches) => matches.length > 0) ?? [];
      // `T (°C)` is not the time `t`, but `Phase A` may well be the phase.
      const usable = found.filter((column) => fits(column) || column.whole !== column.name);
      if (usable.length === 0) continue;
      const isUnitChosen = spec.override !== undefined && wanted.unit !== undefined && fits(wanted);
      return usable.map((column) => ({
        ...column,
        isUnitChosen,
        unit: (isUnitChosen ? [wanted] : [column, wanted]).find((source) => source.unit && fits(source))
          ?.unit,
      }));
    }
    return [];
  };
}
