import type { PackState } from "@cellwarden/proto";

/** The parts of a pack's state. Each is also the name of its topic. */
export const STATE_PARTS = [
  "bridge",
  "hv",
  "cells",
  "thermal",
  "soc",
  "balancing",
  "impedance",
  "supervisor",
  "lifetime",
  "inverter",
  "bank",
] as const;

export type StatePart = (typeof STATE_PARTS)[number];

export type PartMessage<Part extends StatePart = StatePart> = NonNullable<PackState[Part]>;

/** Whether the part's service was heard and has since stopped publishing. */
export function isSilent({ staleParts }: PackState, part: StatePart): boolean {
  return staleParts.includes(part);
}

/** The part, unless its service is silent or has never been heard. */
export function livePart<Part extends StatePart>(state: PackState, part: Part): PackState[Part] | undefined {
  return isSilent(state, part) ? undefined : state[part];
}
