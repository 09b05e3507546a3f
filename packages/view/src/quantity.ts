import type { PackState, Range, Reading } from "@cellwarden/proto";
import { asStale, trusted, UNKNOWN } from "@cellwarden/proto/reading";
import { isSilent, type PartMessage, type StatePart } from "./parts.ts";
import type { Unit } from "./units.ts";

/** The outputs that list quantities by themselves. The history includes its CSV files. */
export type Output = "metrics" | "history" | "status";

/** A reported value is one that the pack's own BMS gives. */
export type Origin = "measured" | "calculated" | "estimated" | "reported";

export interface Source {
  readonly origin: Origin;
  /** The value is stale when its reading says so, or when this part's service is silent. */
  readonly part: StatePart;
  reading(state: PackState): Reading;
  /** The extremes of the samples since the part's previous message. */
  range(state: PackState): Range | undefined;
}

/** A row of the catalogue. */
export interface Quantity {
  /** For people. Two rows with the same label are the ends of a range, and share a line of `status`. */
  readonly label: string;
  readonly unit: Unit;
  /** The decimals that people are shown. */
  readonly digits: number;
  readonly meaning: string;
  readonly source: Source;
  /** Shown in place of the source whenever `when` holds. */
  readonly fallback?: { readonly source: Source; when(fallback: Reading, first: Reading): boolean };
  /** Without it, the quantity is in every output. */
  readonly only?: readonly Output[];
  /** For a metric whose name does not follow from the row's. Rows with different labels may share one. */
  readonly metric?: { readonly name: string; readonly labels?: Readonly<Record<string, string>> };
}

export interface QuantityReading extends Reading {
  readonly origin: Origin;
}

export interface Sample {
  readonly value: number;
  readonly range: Range | undefined;
}

const sourceOf =
  (origin: Origin) =>
  <Part extends StatePart>(
    part: Part,
    readingIn: (message: PartMessage<Part>) => Reading,
    rangeIn?: (message: PartMessage<Part>) => Range | undefined,
  ): Source => ({
    origin,
    part,
    reading(state) {
      const message = state[part];
      if (!message) return UNKNOWN;
      return isSilent(state, part) ? asStale(readingIn(message)) : readingIn(message);
    },
    range(state) {
      const message = state[part];
      return message ? rangeIn?.(message) : undefined;
    },
  });

export const measured = sourceOf("measured");
export const calculated = sourceOf("calculated");
export const estimated = sourceOf("estimated");
export const reported = sourceOf("reported");

function shownSource({ source, fallback }: Quantity, state: PackState): Source {
  return fallback?.when(fallback.source.reading(state), source.reading(state)) ? fallback.source : source;
}

export function readingOf(quantity: Quantity, state: PackState): QuantityReading {
  const source = shownSource(quantity, state);
  return { ...source.reading(state), origin: source.origin };
}

/** What the message of `part` that has just arrived adds to a record of the quantity, if anything. */
export function sampleOf(quantity: Quantity, state: PackState, part: StatePart): Sample | undefined {
  const source = shownSource(quantity, state);
  if (source.part !== part) return undefined;
  const range = source.range(state);
  const value = trusted(source.reading(state)) ?? range?.last;
  return value !== undefined && Number.isFinite(value) ? { value, range } : undefined;
}

/** The parts that must be heard to know these quantities. */
export function partsOf(quantities: readonly Quantity[]): StatePart[] {
  const sources = quantities.flatMap(({ source, fallback }) => [source, fallback?.source ?? source]);
  return [...new Set(sources.map(({ part }) => part))];
}
