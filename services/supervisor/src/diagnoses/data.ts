import { promises } from "@cellwarden/can/profile";
import { isPolled } from "@cellwarden/config";
import type { Reading } from "@cellwarden/proto";
import { type Cause, type Measurements, missingInputs } from "../measurements.ts";
import { type CheckResult, type Diagnosis, incident } from "./diagnosis.ts";

// One damaged frame is noise; this many in a second is a damaged bus or board.
const ERRORS_A_SECOND = 5;

// These end by themselves, so that a restart or an outage needs no more than a new request to close.
const lossOfControl = { severity: "critical", guardsControl: true, source: "clock", debounceS: 0 } as const;
const notice = { severity: "warning", reaction: "none", source: "clock", debounceS: 0 } as const;

const stale = (reading: Reading, name: string): CheckResult =>
  reading.quality === "stale" && { detail: `no fresh ${name}` };

const MOST_NAMED = 8;

/** Such as "cell 7" or "cells 0, 1, 2". */
export function nameCells(cells: readonly number[]): string {
  const more = cells.length > MOST_NAMED ? ` and ${cells.length - MOST_NAMED} more` : "";
  return `${cells.length > 1 ? "cells" : "cell"} ${cells.slice(0, MOST_NAMED).join(", ")}${more}`;
}

const unreadable = (cells: readonly number[]): Cause => ({
  detail: cells.length > 0 ? `${nameCells(cells)} cannot be read` : "no fresh cell voltages",
  index: cells[0],
});

const isUnknown = ({ quality }: Reading): boolean => quality === "unknown";

/** A monitor misses only what the profile has promised. */
function neverArrived({ readings, pack }: Measurements): CheckResult {
  const { profile, polling } = pack;
  const missing = [
    isUnknown(readings.packVoltageV) &&
      promises(profile, "packVoltageV", "cellVoltageV", "cellMaxV") &&
      "pack voltage",
    isUnknown(readings.currentA) && promises(profile, "currentA") && "current",
    isUnknown(readings.cellMaxV) &&
      polling.enabled &&
      isPolled(pack, "cellVoltageV") &&
      "answer to the requests for cells",
  ].filter(Boolean);
  return missing.length > 0 && { detail: `no ${missing.join(", ")}` };
}

const tooMany = (errors: number, isActive: boolean): CheckResult =>
  errors >= (isActive ? 1 : ERRORS_A_SECOND) && { detail: `${errors} frames in a second` };

export const DATA: readonly Diagnosis[] = [
  {
    ...lossOfControl,
    number: 48,
    code: "measurements-stale",
    reaction: "open-now",
    when: "pack voltage, link voltage or current is stale",
    summary: "Voltage or current is no longer measured",
    advice: "Check the HV board, the bus and the hv-sensing service.",
    detectS: ({ timing }) => timing.staleS.fast,
    check: ({ readings, pack }) =>
      stale(readings.currentA, "current") ||
      stale(readings.packVoltageV, "pack voltage") ||
      (pack.mode === "control" && stale(readings.linkVoltageV, "link voltage")),
  },
  {
    ...lossOfControl,
    number: 49,
    code: "cells-stale",
    reaction: "open",
    when: "any cell's voltage is stale; the other cells are still judged",
    summary: "A cell's voltage is no longer measured",
    advice: "Check the cell boards and their sense wires.",
    detectS: ({ timing }) => timing.staleS.cells,
    check: ({ readings, coverage, unreadableCells }) =>
      stale(readings.cellMinV, "cell voltages") ||
      stale(readings.cellMaxV, "cell voltages") ||
      (coverage.cells === "stale" && unreadable(unreadableCells)),
  },
  {
    ...lossOfControl,
    number: 50,
    code: "temperatures-stale",
    reaction: "open",
    when: "the temperatures are stale, or too few sensors work to cover the pack",
    summary: "Temperatures are no longer measured",
    advice: "Check the temperature boards and the thermal service.",
    detectS: ({ timing }) => timing.staleS.temperatures,
    check: ({ readings, coverage }) =>
      stale(readings.temperatureMinC, "temperatures") ||
      stale(readings.temperatureMaxC, "temperatures") ||
      (coverage.temperatures === "stale" && { detail: "too few sensors work to cover the pack" }),
  },
  {
    ...lossOfControl,
    number: 51,
    code: "controller-stale",
    reaction: "open-now",
    when: "the controller's status is stale, or in control mode the interlock's",
    summary: "The contactor controller is silent",
    advice: "Check its supply and its connection to the bus.",
    detectS: ({ timing }) => timing.staleS.fast,
    check: ({ isControllerStale, isInterlockLost, pack }) =>
      (isControllerStale && { detail: "no fresh contactor feedback" }) ||
      (isInterlockLost && pack.mode === "control" && { detail: "no fresh state of the interlock" }),
  },
  {
    ...lossOfControl,
    number: 52,
    code: "lease-lapsed",
    reaction: "open-now",
    when: "the controller has opened by itself for want of commands; ends once it hears them again",
    summary: "The contactor commands did not reach the controller",
    advice: "Look for an overloaded gateway or a fault on the bus, then close again.",
    detectS: ({ timing }) => timing.leaseS,
    check: ({ controller }, isActive, { phase, isSilent }) =>
      (isActive || (phase !== "open" && phase !== "monitoring" && !isSilent)) &&
      controller?.leaseLapsed === true && { detail: "the controller opened by itself" },
  },
  {
    ...lossOfControl,
    number: 53,
    code: "bus-off",
    reaction: "open-now",
    when: "the CAN interface is down or bus-off",
    summary: "The CAN bus is out of service",
    advice: "Check the wiring, the termination and the bit rate, and that the interface is up.",
    // No command can leave, so it is the lease that opens the contactors.
    detectS: ({ timing }) => timing.leaseS,
    check: ({ bus }) => (bus === "down" || bus === "bus-off") && { detail: `the interface is ${bus}` },
  },
  {
    ...notice,
    number: 54,
    code: "crc-errors",
    when: "five frames in a second fail their CRC; ends after a second with none",
    summary: "Frames arrive damaged, and are dropped",
    advice: "Check the sending board, and that the profile fits this pack.",
    detectS: () => 1,
    check: ({ recentCrcErrors }, isActive) => tooMany(recentCrcErrors, isActive),
  },
  {
    ...notice,
    number: 55,
    code: "counter-errors",
    when: "five frames in a second repeat an earlier counter; ends after a second with none",
    summary: "Old frames are repeated, and are dropped",
    advice: "Look for a board that has hung, or for two boards with one id.",
    detectS: () => 1,
    check: ({ recentCounterErrors }, isActive) => tooMany(recentCounterErrors, isActive),
  },
  {
    ...notice,
    number: 56,
    code: "service-lost",
    // Where protection depends on the service, its data has gone stale long before.
    when: "a service has been silent for three seconds, or has not appeared within `bootS`",
    summary: "A service is not running",
    advice: "Read that service's log, and start it again.",
    detectS: ({ timing }) => timing.serviceLostS,
    check: ({ lostServices }) =>
      lostServices.length > 0 && { detail: `${lostServices.join(", ")} is silent` },
  },
  {
    ...notice,
    number: 57,
    code: "data-missing",
    when: "a safety input has not appeared within `bootS`; in monitor mode, a voltage or current that the profile maps, or the cells that we poll",
    summary: "Some measurements have never arrived",
    advice: "Check that every board is powered, and that the pack file's profile and cell count are right.",
    detectS: ({ timing }) => timing.bootS,
    check: (measurements) => {
      const { pack, readings, coverage, unreadableCells } = measurements;
      if (measurements.sinceStartS <= pack.timing.bootS) return false;
      if (pack.mode === "monitor") return neverArrived(measurements);
      const isUnheard =
        Object.values(readings).some(isUnknown) ||
        Object.values(coverage).includes("unknown") ||
        !(measurements.controller || measurements.isControllerStale) ||
        (measurements.interlockClosed === undefined && !measurements.isInterlockLost);
      const missing = isUnheard ? missingInputs(measurements) : [];
      if (missing.length === 0) return false;
      const which = unreadableCells.length > 0 ? `; ${unreadable(unreadableCells).detail}` : "";
      return { detail: `no ${missing.join(", ")}${which}`, index: unreadableCells[0] };
    },
  },
  {
    ...incident("saved-state-lost"),
    number: 58,
    severity: "critical",
    reaction: "open-now",
    guardsControl: true,
    when: "no copy of the latched faults can be read at the start",
    summary: "The record of latched faults is lost",
    advice: "Read the event history for faults that were never cleared, check the disk, then clear this.",
  },
];
