import { clamp } from "@cellwarden/battery/numeric";
import { runTimeS } from "@cellwarden/view";
import { type Condition, conditionsOf } from "../conditions.ts";
import type { Known, Snapshot } from "../snapshot.ts";
import type { SnmpSettings } from "./credentials.ts";
import { integer, type Values } from "./varbinds.ts";

/** The well-known alarms of RFC 1628, by their numbers below upsWellKnownAlarms. */
export const ALARM = {
  batteryBad: 1,
  onBattery: 2,
  lowBattery: 3,
  depletedBattery: 4,
  tempBad: 5,
  generalFault: 18,
  communicationsLost: 20,
};

const STATUS = { unknown: 1, normal: 2, low: 3, depleted: 4 };
const OUTPUT_SOURCE = { other: 1, normal: 3, battery: 5 };

const ALARM_OF_CONDITION: Partial<Record<Condition, number>> = {
  "worn-cell": ALARM.batteryBad,
  "low-voltage": ALARM.depletedBattery,
  hot: ALARM.tempBad,
  cold: ALARM.tempBad,
  "hot-charging": ALARM.tempBad,
  "cold-charging": ALARM.tempBad,
  communication: ALARM.communicationsLost,
};

type Settings = Pick<SnmpSettings, "lowBatteryMinutes" | "backupLoadA">;

/** A battery monitor cannot see the mains, so any real discharge counts. */
export function isOnBattery({ flow }: Snapshot): boolean | undefined {
  return flow === undefined ? undefined : flow === "discharging";
}

function minutesRemaining(snapshot: Snapshot, { backupLoadA }: Settings): Known {
  const seconds = runTimeS(snapshot, backupLoadA ?? snapshot.pack.limits.dischargeCurrentA);
  return seconds === undefined ? undefined : seconds / 60;
}

function batteryStatus(snapshot: Snapshot, settings: Settings): number {
  if (!snapshot.status) return STATUS.unknown;
  if (conditionsOf(snapshot.status.faults, "warning", "critical").includes("low-voltage"))
    return STATUS.depleted;
  const minutes = minutesRemaining(snapshot, settings);
  if (minutes === undefined) return STATUS.unknown;
  return Math.floor(minutes) <= settings.lowBatteryMinutes ? STATUS.low : STATUS.normal;
}

/** The battery group of RFC 1628. */
export function batteryGroup(snapshot: Snapshot, settings: Settings, onBatteryS: Known): Values {
  const { socPercent } = snapshot;
  const minutes = minutesRemaining(snapshot, settings);
  return {
    1: integer(batteryStatus(snapshot, settings)),
    2: integer(onBatteryS),
    3: integer(minutes === undefined ? undefined : Math.max(1, Math.floor(minutes))),
    4: integer(socPercent && clamp(socPercent, 0, 100)),
    5: integer(snapshot.packVoltageV, 10),
    6: integer(snapshot.currentA, 10),
    7: integer(snapshot.temperatureMeanC ?? snapshot.temperatureMaxC),
  };
}

/** upsOutputSource. It always exists, since Network UPS Tools never asks again for what it missed at its start. */
export function outputGroup(snapshot: Snapshot): Values {
  const isDraining = isOnBattery(snapshot);
  if (isDraining === undefined) return { 1: integer(OUTPUT_SOURCE.other) };
  return { 1: integer(isDraining ? OUTPUT_SOURCE.battery : OUTPUT_SOURCE.normal) };
}

/** The well-known alarms that a pack's state calls for; undefined while its supervisor is not heard. */
export function alarmsOf(snapshot: Snapshot, settings: Settings): number[] | undefined {
  if (!snapshot.status) return undefined;
  const conditions = conditionsOf(snapshot.status.faults, "warning", "critical");
  return [
    ...conditions.map((condition) => ALARM_OF_CONDITION[condition] ?? ALARM.generalFault),
    ...(isOnBattery(snapshot) ? [ALARM.onBattery] : []),
    ...(batteryStatus(snapshot, settings) >= STATUS.low ? [ALARM.lowBattery] : []),
  ];
}
