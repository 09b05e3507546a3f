import type { CanFrame } from "@cellwarden/can";
import { boardProfile, type InverterSettings, inverterProfileOf } from "@cellwarden/config";
import type { Condition } from "../conditions.ts";
import {
  chargeSignals,
  type InverterProtocol,
  type InverterValues,
  limitSignals,
  nameSignals,
  type Signals,
  writeFrames,
} from "./protocol.ts";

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

/** The 48 V protocol in its Pylontech and SMA/Victron dialects: the whole set of frames every second. */
export function lowVoltage(settings: InverterSettings): InverterProtocol {
  return { send: (values, timeS) => allFrames(settings, values, timeS), answer: () => [] };
}

function allFrames(settings: InverterSettings, values: InverterValues, timeS: number): CanFrame[] {
  const { told, pack, temperatureC } = values;
  const messages = {
    Limits: limitSignals(told),
    Charge: chargeSignals(pack),
    Measurements: { Voltage: pack.packVoltageV, Current: pack.currentA, Temperature: temperatureC },
    ...(settings.dialect === "pylontech"
      ? pylontech(values, settings.modules)
      : smaVictron(settings, values)),
  };
  return writeFrames(settings, messages, timeS);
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

function smaVictron(settings: InverterSettings, values: InverterValues): Record<string, Signals> {
  const active = activeSignals(values, SMA_PREFIXES);
  if (values.alarms.length > 0) active.push("GeneralAlarm");
  if (values.warnings.length > 0) active.push("GeneralWarning");
  const { signals } = boardProfile(inverterProfileOf(settings)).database.message("SmaAlarms");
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
