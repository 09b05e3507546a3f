import type { CanFrame } from "@cellwarden/can";
import { FrameType } from "@cellwarden/can/native";
import { boardProfile, type InverterSettings, inverterProfileOf } from "@cellwarden/config";
import type { Flow, PackValues } from "@cellwarden/view";
import type { Condition } from "../conditions.ts";
import type { InverterLimits } from "./inverter-limits.ts";

/** What an inverter can be told. A value that is unknown or stale is undefined. */
export interface InverterValues {
  /** The limits as they are meant, and as this make of inverter must be told them. */
  readonly limits: InverterLimits;
  readonly told: InverterLimits;
  readonly needsChargeNow: boolean;
  readonly pack: PackValues;
  readonly flow: Flow | undefined;
  /** The hottest sensor, or the mean where the pack gives no more. */
  readonly temperatureC: number | undefined;
  readonly alarms: readonly Condition[];
  readonly warnings: readonly Condition[];
}

export interface InverterProtocol {
  /** Called once a second, and at once for a stop. Gives the frames that are due, the limits first. */
  send(values: InverterValues, timeS: number, isStop: boolean): CanFrame[];
  /** Gives the frames that a frame from the inverter asks for. */
  answer(frame: CanFrame, values: InverterValues, timeS: number): CanFrame[];
}

export type Signals = Record<string, number | boolean>;
export type Messages = Record<string, Partial<Signals>>;

/** The protocols cannot say "unknown", and an inverter acts on any number, so a frame that lacks one is left out. */
export function writeFrames(settings: InverterSettings, messages: Messages, timeS: number): CanFrame[] {
  const profile = boardProfile(inverterProfileOf(settings));
  return Object.entries(messages).flatMap(([name, signals]) =>
    Object.values(signals).includes(undefined)
      ? []
      : new FrameType(profile, name, Object.keys(signals)).write(signals as Signals, timeS),
  );
}

/** The health is only shown, so until it is known the pack counts as having its rated capacity. */
export function chargeSignals({ socPercent, healthPercent = 100 }: PackValues): {
  StateOfCharge: number | undefined;
  StateOfHealth: number;
} {
  return {
    StateOfCharge: socPercent && Math.min(100, socPercent),
    StateOfHealth: Math.min(100, healthPercent),
  };
}

export function limitSignals({ chargeV, chargeA, dischargeA, dischargeV }: InverterLimits): Signals {
  return {
    ChargeVoltage: chargeV,
    ChargeCurrent: chargeA,
    DischargeCurrent: dischargeA,
    DischargeVoltage: dischargeV,
  };
}

/** Eight letters. */
export function nameSignals(name: string): Signals {
  const letters = Buffer.from(name);
  return { FirstLetters: letters.readUInt32LE(0), LastLetters: letters.readUInt32LE(4) };
}
