import { GROUP } from "./codes.ts";

/** One way to write a point's value or event. */
export interface Variation {
  readonly group: number;
  readonly number: number;
  readonly hasFlags: boolean;
  /** A binary input has none: its state is one of its flags, or one packed bit. */
  readonly valueBytes: 0 | 2 | 4;
  readonly time?: "absolute" | "relative";
}

const VARIATIONS: readonly Variation[] = [
  { group: GROUP.binary, number: 1, hasFlags: false, valueBytes: 0 },
  { group: GROUP.binary, number: 2, hasFlags: true, valueBytes: 0 },
  { group: GROUP.binaryEvent, number: 1, hasFlags: true, valueBytes: 0 },
  { group: GROUP.binaryEvent, number: 2, hasFlags: true, valueBytes: 0, time: "absolute" },
  { group: GROUP.binaryEvent, number: 3, hasFlags: true, valueBytes: 0, time: "relative" },
  { group: GROUP.analog, number: 1, hasFlags: true, valueBytes: 4 },
  { group: GROUP.analog, number: 2, hasFlags: true, valueBytes: 2 },
  { group: GROUP.analog, number: 3, hasFlags: false, valueBytes: 4 },
  { group: GROUP.analog, number: 4, hasFlags: false, valueBytes: 2 },
  { group: GROUP.analogEvent, number: 1, hasFlags: true, valueBytes: 4 },
  { group: GROUP.analogEvent, number: 2, hasFlags: true, valueBytes: 2 },
  { group: GROUP.analogEvent, number: 3, hasFlags: true, valueBytes: 4, time: "absolute" },
  { group: GROUP.analogEvent, number: 4, hasFlags: true, valueBytes: 2, time: "absolute" },
];

/** A master that asks for variation 0, or for a class, leaves the choice to us. */
export function variationOf(
  group: number,
  number: number,
  timedAnalogEvents: boolean,
): Variation | undefined {
  const defaults = {
    [GROUP.binary]: 2,
    [GROUP.binaryEvent]: 2,
    [GROUP.analog]: 1,
    [GROUP.analogEvent]: timedAnalogEvents ? 3 : 1,
  };
  return VARIATIONS.find((each) => each.group === group && each.number === (number || defaults[group]));
}

export function withFlags(variation: Variation): Variation {
  const { group, valueBytes, hasFlags } = variation;
  if (hasFlags) return variation;
  return (
    VARIATIONS.find((each) => each.group === group && each.valueBytes === valueBytes && each.hasFlags) ??
    variation
  );
}

export function isEvent({ group }: Variation): boolean {
  return group === GROUP.binaryEvent || group === GROUP.analogEvent;
}
