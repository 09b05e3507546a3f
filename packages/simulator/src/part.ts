export interface Injected {
  readonly index?: number;
  readonly value?: number;
}

/** The faults that are injected now, by name. */
export type Faults = ReadonlyMap<string, Injected>;

/** A part that a scenario can break and observe. */
export interface Part {
  /** What each fault does, by name, with the meaning of its `index` and `value`. */
  readonly faults?: Readonly<Record<string, string>>;
  /** The true values, for a scenario's expectations. */
  readonly probes?: Readonly<Record<string, () => number | boolean>>;
}
