import { type Flow, isSilent } from "@cellwarden/view";
import { bankState, eventBits, isConnected, STATE } from "../battery-states.ts";
import { type Condition, conditionsOf } from "../conditions.ts";
import { configured, quantity, type Read, supervised, unmeasured, withoutGaps } from "./measurements.ts";
import type { PointDefinition } from "./point.ts";

export interface BinaryRow {
  readonly name: string;
  readonly read: Read;
}

const sunSpecEvent = (bit: number): Read => supervised((last) => eventBits(last)?.includes(bit));

const fault = (code: string): Read =>
  supervised(({ status }) => status.faults.some((each) => each.code === code));

const condition = (name: Condition): Read =>
  supervised(({ status }) => conditionsOf(status.faults, "warning", "critical").includes(name));

const flowing =
  (flow: Flow): Read =>
  (snapshot) => ({
    quality: quantity("currentA")(snapshot).quality,
    value: snapshot.flow === undefined ? undefined : Number(snapshot.flow === flow),
  });

const inService = supervised((last) => {
  const state = bankState(last);
  return state === undefined ? undefined : state === STATE.connected;
});

// That the supervisor is silent is itself sure news.
const communicationError: Read = (snapshot) =>
  isSilent(snapshot.view, "supervisor") ? { quality: "valid", value: 1 } : sunSpecEvent(0)(snapshot);

/** By index. Up to 53, they are in the order of a battery bank in AN2018-001. Never move one. */
// biome-ignore format: a table
export const BINARY_ROWS: Readonly<Record<number, BinaryRow>> = {
  0: { name: "In service: connected, with no critical fault", read: inService },
  1: { name: "Communication error: stale data, or a silent service or inverter", read: communicationError },
  2: { name: "Local control: always, since DNP3 cannot command the pack", read: configured(() => 1) },
  3: { name: "Connected: the contactors are closed, or the pack is only watched", read: supervised(isConnected) },
  4: { name: "Charging", read: flowing("charging") },
  5: { name: "Discharging", read: flowing("discharging") },
  8: { name: "The pack's voltage is too high", read: fault("pack-overvoltage") },
  9: { name: "The pack's voltage is too low", read: fault("pack-undervoltage") },
  10: { name: "Too hot: alarm", read: sunSpecEvent(1) },
  11: { name: "Too cold: alarm", read: sunSpecEvent(3) },
  13: { name: "Too hot: warning", read: sunSpecEvent(2) },
  14: { name: "Too cold: warning", read: sunSpecEvent(4) },
  16: { name: "Too much charge current: alarm", read: sunSpecEvent(5) },
  17: { name: "Too much discharge current, or a short circuit: alarm", read: sunSpecEvent(7) },
  18: { name: "Too much charge current: warning", read: sunSpecEvent(6) },
  19: { name: "Too much discharge current: warning", read: sunSpecEvent(8) },
  20: { name: "The cells' voltages are too far apart", read: sunSpecEvent(17) },
  22: { name: "High voltage of a cell or the pack: alarm", read: sunSpecEvent(9) },
  23: { name: "Low voltage of a cell or the pack: alarm", read: sunSpecEvent(11) },
  24: { name: "High voltage of a cell or the pack: warning", read: sunSpecEvent(10) },
  25: { name: "Low voltage of a cell or the pack: warning", read: sunSpecEvent(12) },
  30: { name: "A contactor or the precharge has failed", read: sunSpecEvent(20) },
  32: { name: "Poor insulation", read: sunSpecEvent(22) },
  33: { name: "The interlock is open", read: sunSpecEvent(23) },
  36: { name: "Any other alarm, with those of 54 and 55", read: sunSpecEvent(25) },
  37: { name: "Any other warning, with those of 55", read: sunSpecEvent(26) },
  54: { name: "Emergency stop", read: condition("emergency-stop") },
  55: { name: "A cell is worn: its resistance is high, or it drifts", read: condition("worn-cell") },
};

export function binaryInputs(): PointDefinition[] {
  return withoutGaps(BINARY_ROWS).map((row, index) => ({
    index,
    eventClass: 1,
    perUnit: 1,
    deadband: 0,
    read: row?.read ?? unmeasured,
  }));
}
