import type { Quality, Reading } from "@cellwarden/proto";
import type { Snapshot } from "../snapshot.ts";
import { type EventClass, FLAG } from "./codes.ts";

export type Measurement = Pick<Reading, "quality" | "value">;

/** A change must exceed it to be an event: an amount in the point's unit, or a share of the value last reported. */
export type Deadband = number | { readonly percent: number };

export interface PointDefinition {
  readonly index: number;
  readonly eventClass: EventClass;
  /** How many counts make one unit. */
  readonly perUnit: number;
  readonly deadband: Deadband;
  read(snapshot: Snapshot): Measurement;
}

/** A point at one moment. Its value is in counts, and is 0 or 1 for a binary input. */
export interface Sample {
  readonly index: number;
  readonly eventClass: EventClass;
  readonly value: number;
  readonly flags: number;
  readonly atMs: number;
}

const FLAGS: Readonly<Record<Quality, number>> = {
  valid: FLAG.online,
  unknown: FLAG.restart,
  stale: FLAG.communicationLost,
  faulty: 0,
};

/** An input's present value, and the judgement of its changes. */
export class Point {
  present: Sample;
  readonly #definition: PointDefinition;
  #reported: Sample;

  constructor(definition: PointDefinition) {
    const { index, eventClass } = definition;
    this.#definition = definition;
    this.present = { index, eventClass, value: 0, flags: FLAGS.unknown, atMs: 0 };
    this.#reported = this.present;
  }

  /** True if the new value is an event. Without a value, the point keeps its last under other flags. */
  update(snapshot: Snapshot, nowMs: number): boolean {
    const { index, eventClass, perUnit, read } = this.#definition;
    const measured = read(snapshot);
    const counts = Math.round((measured.value ?? Number.NaN) * perUnit);
    const value = Number.isFinite(counts) ? counts : this.present.value;
    const flags = FLAGS[measured.quality === "valid" && value !== counts ? "faulty" : measured.quality];
    if (value === this.present.value && flags === this.present.flags) return false;
    this.present = { index, eventClass, value, flags, atMs: nowMs };
    if (flags === this.#reported.flags && Math.abs(value - this.#reported.value) <= this.#deadbandCounts())
      return false;
    this.#reported = this.present;
    return true;
  }

  #deadbandCounts(): number {
    const { deadband, perUnit } = this.#definition;
    return typeof deadband === "number"
      ? deadband * perUnit
      : (Math.abs(this.#reported.value) * deadband.percent) / 100;
  }
}
