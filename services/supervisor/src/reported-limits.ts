import type { CanFrame } from "@cellwarden/can";
import { LIMIT_QUANTITIES, type Mapping, QuantityReader } from "@cellwarden/can/profile";
import type { Pack } from "@cellwarden/config";

/** What another maker's BMS allows in one direction. Each is undefined where its profile has no such signal. */
export interface ReportedLimit {
  currentA?: number;
  powerW?: number;
  /** The highest voltage for charging, or the lowest for discharging. */
  voltageV?: number;
  isAllowed?: boolean;
  /** A signal that should be arriving, and is not. */
  missing?: string;
}

export interface Reported {
  readonly charge: ReportedLimit;
  readonly discharge: ReportedLimit;
  /** The names of the fault flags that are set, by what they block. */
  readonly faults: Partial<Record<Mapping["blocks"], string>>;
  /** Whether a missing signal had arrived before. */
  readonly hasLostSignal: boolean;
}

interface Sample {
  readonly staleS: number;
  value?: number;
  stampS: number;
}

const STALE_PERIODS = 5;
const WANTED = [...LIMIT_QUANTITIES, "fault"] as const;

/** Reads the limits, permissions and fault flags that another maker's BMS gives for its own pack. */
export class ReportedLimits {
  readonly #reader: QuantityReader;
  readonly #samples = new Map<Mapping, Sample>();

  constructor({ profile, timing }: Pack) {
    this.#reader = new QuantityReader(profile, WANTED);
    for (const { mappings, periodS = 1 } of profile.messages) {
      const staleS = Math.max(timing.staleS.fast, STALE_PERIODS * periodS);
      for (const mapping of mappings)
        if (WANTED.some((quantity) => quantity === mapping.quantity))
          this.#samples.set(mapping, { staleS, stampS: 0 });
    }
  }

  /** A not-available code leaves the last good sample to age. */
  read(frame: CanFrame): void {
    this.#reader.read(frame, (_quantity, value, _index, mapping) => {
      const sample = this.#samples.get(mapping);
      if (!sample || value === undefined) return;
      sample.value = value;
      sample.stampS = frame.timeS;
    });
  }

  /** Undefined for a profile that maps none of them. Of several signals for one limit, the tightest counts. */
  at(nowS: number): Reported | undefined {
    if (this.#samples.size === 0) return undefined;
    const charge: ReportedLimit = {};
    const discharge: ReportedLimit = {};
    const faults: Reported["faults"] = {};
    let hasLostSignal = false;
    for (const [{ quantity, name, blocks, isOptional }, { value, stampS, staleS }] of this.#samples) {
      const limit = quantity.startsWith("charge") ? charge : discharge;
      if (quantity === "fault") {
        // A flag stays set until the pack says otherwise, since its silence is no sign of recovery.
        if (value) faults[blocks] = faults[blocks] ? `${faults[blocks]}, ${name}` : name;
      } else if (value === undefined) {
        if (!isOptional) limit.missing = name;
      } else if (nowS - stampS > staleS) {
        limit.missing = name;
        hasLostSignal = true;
      } else if (quantity.endsWith("A")) limit.currentA = least(limit.currentA, value);
      else if (quantity.endsWith("W")) limit.powerW = least(limit.powerW, value);
      else if (quantity === "chargeLimitV") limit.voltageV = least(limit.voltageV, value);
      else if (quantity === "dischargeLimitV") limit.voltageV = Math.max(limit.voltageV ?? 0, value);
      else limit.isAllowed = limit.isAllowed !== false && value === 1;
    }
    return { charge, discharge, faults, hasLostSignal };
  }
}

// A negative limit allows nothing, unless the profile says to take its magnitude.
const least = (kept: number | undefined, value: number): number =>
  Math.max(0, Math.min(kept ?? value, value));

/** The current that the pack allows, or undefined when it states none. Without its voltage, no power is allowed. */
export function allowedA(
  { currentA, powerW, isAllowed }: ReportedLimit,
  packV: number | undefined,
): number | undefined {
  if (isAllowed === false) return 0;
  return powerW === undefined ? currentA : least(currentA, packV ? powerW / packV : 0);
}
