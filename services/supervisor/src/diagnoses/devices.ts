import type { Pack } from "@cellwarden/config";
import { type Diagnosis, reportedBy } from "./diagnosis.ts";

// A sound set-up takes under a second, and a device may need a few more to boot.
const SET_UP_S = 5;
const STALE_PERIODS = 5;

const disagreementS = ({ timing }: Pack): number => 2 + timing.staleS.fast;

function slowestStaleS({ devices, timing }: Pack): number {
  const periodsS = devices.flatMap(({ profile }) => profile.messages.flatMap(({ periodS }) => periodS ?? []));
  return Math.max(timing.staleS.fast, STALE_PERIODS * Math.max(...periodsS));
}

/** For a pack that is made of several makers' devices. */
export const DEVICES: readonly Diagnosis[] = [
  {
    number: 60,
    code: "device-not-set-up",
    severity: "warning",
    reaction: "none",
    when: "a device's set-up has not been read back for five seconds; nothing closes until it has",
    summary: "A device has not taken its set-up",
    advice:
      "Check its supply, its connection to the bus and its node id. Then look the step up in its manual.",
    source: "clock",
    debounceS: SET_UP_S,
    detectS: slowestStaleS,
    check: ({ unreadyDevices }) => unreadyDevices.length > 0 && { detail: unreadyDevices.join("; ") },
  },
  {
    ...reportedBy("hv", "sensors-disagree"),
    number: 61,
    severity: "critical",
    reaction: "open",
    guardsControl: true,
    latches: true,
    when: "a voltage or the current differs for 1 s from the device that checks it",
    summary: "Two sensors of one quantity disagree",
    advice: "Measure with a meter to learn which is wrong. For a current, check each sensor's direction.",
    detectS: disagreementS,
    healAfterS: disagreementS,
  },
  {
    ...reportedBy("hv", "second-sensor-lost"),
    number: 62,
    severity: "warning",
    reaction: "none",
    when: "a device that checks a voltage or the current has given no value for 5 s",
    summary: "A sensor is no longer checked against a second one",
    advice: "Check the second device's supply and its connection to the bus.",
    detectS: (pack) => 5 + pack.timing.staleS.fast,
  },
  {
    number: 63,
    code: "pack-bms-lost",
    severity: "critical",
    reaction: "open",
    when: "in control mode, a limit from the pack's own BMS is five periods old",
    summary: "The pack's own BMS has fallen silent",
    advice: "Check that the pack is awake, and its connection to the bus.",
    source: "clock",
    debounceS: 0,
    detectS: slowestStaleS,
    check: ({ reported, pack }) =>
      pack.mode === "control" &&
      reported?.hasLostSignal === true && {
        detail: `no fresh ${reported.charge.missing ?? reported.discharge.missing}`,
      },
  },
];
