import type { CanFrame } from "@cellwarden/can";
import { FrameType } from "@cellwarden/can/native";
import { boardProfile, INVERTER_PROFILE, type Pack } from "@cellwarden/config";
import type { Condition } from "../conditions.ts";
import { type InverterLimits, limitsForMake } from "./inverter-limits.ts";

/** What an inverter is limits. A value that is unknown or stale is undefined. */
export interface InverterValues {
  readonly limits: InverterLimits;
  readonly needsChargeNow: boolean;
  readonly socPercent: number | undefined;
  readonly healthPercent: number | undefined;
  readonly voltageV: number | undefined;
  readonly currentA: number | undefined;
  readonly temperatureC: number | undefined;
  readonly alarms: readonly Condition[];
  readonly warnings: readonly Condition[];
}

type Signals = Record<string, number | boolean>;
/** The prefix of the signal that shows each condition. Any other condition shows as `Internal`. */
type SignalPrefixes = Partial<Record<Condition, string>>;

const PYLONTECH_PREFIXES: SignalPrefixes = {
  "high-voltage": "HighVoltage",
  "low-voltage": "LowVoltage",
  hot: "Hot",
  "hot-charging": "Hot",
  cold: "Cold",
  "cold-charging": "Cold",
  "charge-current": "ChargeCurrent",
  "discharge-current": "DischargeCurrent",
  "short-circuit": "DischargeCurrent",
};

const SMA_PREFIXES: SignalPrefixes = {
  ...PYLONTECH_PREFIXES,
  "hot-charging": "HotCharging",
  "cold-charging": "ColdCharging",
  "short-circuit": "ShortCircuit",
  contactor: "Contactor",
  precharge: "Contactor",
  imbalance: "Imbalance",
};

const SMA_ACTIVE = 1;
const SMA_INACTIVE = 2;
const PYLONTECH_LETTERS = Buffer.from("PN").readUInt16LE();

/** The whole set of frames, the limits first. */
export function inverterFrames(
  settings: NonNullable<Pack["inverter"]>,
  values: InverterValues,
  timeS: number,
): CanFrame[] {
  const { socPercent, healthPercent, voltageV, currentA, temperatureC } = values;
  const limits = limitsForMake(settings.make, values.limits, voltageV);
  const messages: Record<string, Signals> = {
    Limits: {
      ChargeVoltage: limits.chargeV,
      ChargeCurrent: limits.chargeA,
      DischargeCurrent: limits.dischargeA,
      DischargeVoltage: limits.dischargeV,
    },
    // The protocol cannot say "unknown", and an inverter acts on any number: at 0 % it charges from the grid.
    // The health is only shown, so until it is known the pack counts as having its rated capacity.
    ...(socPercent !== undefined && {
      Charge: {
        StateOfCharge: Math.min(100, socPercent),
        StateOfHealth: Math.min(100, healthPercent ?? 100),
      },
    }),
    ...(voltageV !== undefined &&
      currentA !== undefined &&
      temperatureC !== undefined && {
        Measurements: { Voltage: voltageV, Current: currentA, Temperature: temperatureC },
      }),
    ...(settings.dialect === "pylontech" ? pylontech(values, settings.modules) : smaVictron(values)),
  };
  const profile = boardProfile(INVERTER_PROFILE);
  return Object.entries(messages).map(([name, signals]) =>
    new FrameType(profile, name, Object.keys(signals)).write(signals, timeS),
  );
}

function pylontech(values: InverterValues, modules: number): Record<string, Signals> {
  const { limits, needsChargeNow } = values;
  return {
    PylontechAlarms: {
      ...Object.fromEntries(activeSignals(values, PYLONTECH_PREFIXES).map((name) => [name, true])),
      Modules: modules,
      Letters: PYLONTECH_LETTERS,
    },
    PylontechRequests: {
      ChargeAllowed: limits.chargeA > 0,
      DischargeAllowed: limits.dischargeA > 0,
      ChargeNow: needsChargeNow,
    },
    // Inverters choose their battery driver by this name.
    Name: nameSignals("PYLON   "),
  };
}

function smaVictron(values: InverterValues): Record<string, Signals> {
  const active = activeSignals(values, SMA_PREFIXES);
  if (values.alarms.length > 0) active.push("GeneralAlarm");
  if (values.warnings.length > 0) active.push("GeneralWarning");
  const { signals } = boardProfile(INVERTER_PROFILE).database.message("SmaAlarms");
  return {
    SmaAlarms: Object.fromEntries(
      signals.map(({ name }) => [name, active.includes(name) ? SMA_ACTIVE : SMA_INACTIVE]),
    ),
    Name: nameSignals("CELLWARD"),
  };
}

function activeSignals({ alarms, warnings }: InverterValues, prefixes: SignalPrefixes): string[] {
  return [
    ...alarms.map((condition) => `${prefixes[condition] ?? "Internal"}Alarm`),
    ...warnings.map((condition) => `${prefixes[condition] ?? "Internal"}Warning`),
  ];
}

function nameSignals(name: string): Signals {
  const letters = Buffer.from(name);
  return { FirstLetters: letters.readUInt32LE(0), LastLetters: letters.readUInt32LE(4) };
}
