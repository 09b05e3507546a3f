import type { Quantity } from "@cellwarden/can/profile";
import type { Pack } from "@cellwarden/config";
import type { Cause, ControlState, Measurements, Reporter } from "../measurements.ts";

/** `open` zeroes the limits and waits for the current to fall; `open-now` does not wait. */
export type Reaction = "none" | "block-charge" | "block-discharge" | "open" | "open-now";

/** A cause, `false` when all is well, or `undefined` when the data cannot tell, which changes nothing. */
export type CheckResult = Cause | false | undefined;

/** `isActive` lets a check apply hysteresis. */
export type Check = (measurements: Measurements, isActive: boolean, control: ControlState) => CheckResult;

interface Row {
  /** The bit in the ActiveFaults frame. Numbers and codes are never reused. */
  readonly number: number;
  readonly code: string;
  /** The condition, for the manual. */
  readonly when: string;
  /** What it means and what to do next, for an operator. */
  readonly summary: string;
  readonly advice: string;
  /** The samples on which the debounce counts. */
  readonly source: keyof Measurements["stampS"];
  readonly debounceS: number | ((pack: Pack) => number);
  /** The longest that the cause can take to reach the check, beyond one sample. */
  readonly detectS?: (pack: Pack) => number;
  /** Stays until it is cleared on request, also over a restart. */
  readonly latches?: boolean;
  /**
   * How long a latched fault's cause must be absent before the fault can be cleared. A service that has just
   * restarted needs this time to detect the cause again.
   */
  readonly healAfterS?: (pack: Pack) => number;
  /** It does not latch, but the pack stays open afterwards as if it had. */
  readonly holdsOpen?: boolean;
  /** People are in danger, so it leads every list of faults. */
  readonly ranksFirst?: boolean;
  /** The share of its time that a good sample takes off the debounce; by default all. */
  readonly decrementShare?: number;
  /** The functions that it stops. By default a critical fault stops both, and any other neither. */
  readonly inhibits?: readonly ("balancer" | "impedance")[];
  readonly check: Check;
}

/** Every critical fault opens the contactors, and no other does. */
export type Diagnosis = Row &
  (
    | { readonly severity: "info" | "warning"; readonly reaction: Exclude<Reaction, "open" | "open-now"> }
    | {
        readonly severity: "critical";
        readonly reaction: "open" | "open-now";
        /** It is about our ability to control the pack, so it is a mere warning in monitor mode. */
        readonly guardsControl?: boolean;
      }
  );

/** The longest that the profile makes a switch or a flag hold before it is believed. */
export function confirmS(quantity: Quantity): (pack: Pack) => number {
  return ({ profile }) => {
    const mappings = profile.messages.flatMap((message) => message.mappings);
    return Math.max(0, ...mappings.filter((each) => each.quantity === quantity).map((each) => each.confirmS));
  };
}

type Trigger = Pick<Row, "source" | "debounceS" | "check">;

/** For a cause that a service finds, and has debounced, itself. */
export function reportedBy(service: Reporter, code: string): Trigger & Pick<Row, "code"> {
  const check: Check = ({ findings }) => {
    const reported = findings[service];
    return reported && ((reported.length > 0 && reported.find((finding) => finding.code === code)) || false);
  };
  return { code, source: "clock", debounceS: 0, check };
}

/** For a fault that is only ever reported, at one instant. It latches, or it would end before anyone saw it. */
export function incident(code: string): Trigger & Pick<Row, "code" | "latches"> {
  return { code, source: "clock", debounceS: 0, latches: true, check: () => false };
}
