import type { SupervisorStatus } from "@cellwarden/proto";
import { UNKNOWN } from "@cellwarden/proto/reading";
import { isSilent, type QuantityName } from "@cellwarden/view";
import type { Known, Snapshot } from "../snapshot.ts";
import type { Measurement } from "./point.ts";

export type Read = (snapshot: Snapshot) => Measurement;

export const unmeasured: Read = () => UNKNOWN;

export function quantity(name: QuantityName): Read {
  return ({ view }) => view.readings[name];
}

/** A quantity's quality, with another value. */
export function derived(name: QuantityName, derive: (value: number, snapshot: Snapshot) => number): Read {
  return (snapshot) => {
    const { quality, value } = snapshot.view.readings[name];
    return { quality, value: value === undefined ? undefined : derive(value, snapshot) };
  };
}

/** From the pack file, so it is always known. */
export function configured(pick: (pack: Snapshot["pack"]) => number): Read {
  return ({ pack }) => ({ quality: "valid", value: pick(pack) });
}

/** From the supervisor's last word, which is stale once it is silent. */
export function supervised(pick: (last: { status: SupervisorStatus }) => Known | boolean): Read {
  return ({ view }) => {
    const value = view.supervisor && pick({ status: view.supervisor });
    if (value === undefined) return UNKNOWN;
    return { quality: isSilent(view, "supervisor") ? "stale" : "valid", value: Number(value) };
  };
}

/** The indices between a table's rows are served too, as unknown, so that a master can read any range. */
export function withoutGaps<Row>(rows: Readonly<Record<number, Row>>): (Row | undefined)[] {
  return Array.from({ length: Math.max(...Object.keys(rows).map(Number)) + 1 }, (_, index) => rows[index]);
}
