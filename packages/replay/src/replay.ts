import type { CanFrame } from "@cellwarden/can";
import { slicesOf } from "@cellwarden/can-bridge";
import { isNative, NO_POLLING, type Pack, packInfo } from "@cellwarden/config";
import { CORES } from "@cellwarden/gateway/cores";
import { type BridgeStatus, type Range, type Severity, trusted } from "@cellwarden/proto";
import { VirtualCluster } from "@cellwarden/runtime";
import { CATALOGUE, LatestMessages, partsOf, sampleOf } from "@cellwarden/view";
import type { RecordedFault } from "./recorded-control.ts";
import { ReplaySynchroniser } from "./replay-synchroniser.ts";

const RANGES = [
  "voltageV",
  "linkVoltageV",
  "currentA",
  "reportedSocPercent",
  "socPercent",
  "cellVoltageV",
  "temperatureC",
] as const;

/** A range is null when the log holds no valid sample of it. */
export type ReplayReport = Record<(typeof RANGES)[number], Range | null> &
  Pick<BridgeStatus, "crcErrors" | "counterErrors" | "lostFrames" | "shortFrames" | "errorFrames"> & {
    frames: number;
    durationS: number;
    /** The last valid voltage of each cell. Empty when the log holds no single cells. */
    cellsV: (number | null)[];
    /** By name, if the profile has sensors that are only shown. */
    otherSensorsC?: Record<string, Range | null>;
    faults: { code: string; severity: Severity; atS: number; detail: string }[];
    /** For a controlled pack: the faults that its supervisor announced on the bus at the time. */
    recordedFaults?: RecordedFault[];
  };

// A parked pack's log has hours of silence. Past this much, every timer has run out and the rest is skipped.
const MAX_SILENCE_S = 60;
const MAX_FAULTS = 10_000;

/** Runs the service cores over a recording, on the virtual clock. */
export async function replay(
  log: AsyncIterable<CanFrame[]>,
  recorded: Pack,
  onProgress: () => void,
): Promise<ReplayReport> {
  const pack = asListener(recorded);
  const report = emptyReport();
  const synchroniser = pack.mode === "control" ? new ReplaySynchroniser(pack) : undefined;
  const cluster = synchroniser?.cluster ?? new VirtualCluster(pack, CORES);
  collect(cluster, report);
  collectCharge(cluster, pack, report);
  for await (const slices of slicesOf(log)) {
    for (const { timeS, frames } of slices) {
      if (timeS - report.durationS > MAX_SILENCE_S) {
        cluster.advanceTo(report.durationS + MAX_SILENCE_S);
        cluster.skipTo(timeS);
      }
      cluster.advanceTo(timeS);
      cluster.publish({ topic: "wire.in", message: { packId: pack.id, frames, bus: undefined } });
      synchroniser?.follow(frames);
      report.frames += frames.length;
      report.durationS = timeS;
    }
    onProgress();
  }
  // One more heartbeat brings the bridge's final counts. Faults are copied first, since the data then goes stale.
  const faults = [...report.faults];
  cluster.advanceTo(report.durationS + 2 * pack.timing.commandS);
  return { ...report, faults, recordedFaults: synchroniser?.recordedFaults };
}

/** A recording cannot answer us. Only our own controller's frames say enough to follow a supervisor's closings. */
function asListener(pack: Pack): Pack {
  return {
    ...pack,
    mode: isNative(pack, "contactors") ? pack.mode : "monitor",
    polling: { ...pack.polling, ...NO_POLLING },
    devices: pack.devices.map((device) => {
      const commands = device.native ? device.profile.commands : undefined;
      return { ...device, profile: { ...device.profile, commands } };
    }),
  };
}

function emptyReport(): ReplayReport {
  const ranges = Object.fromEntries(RANGES.map((name) => [name, null])) as Record<
    (typeof RANGES)[number],
    null
  >;
  const counts = { crcErrors: 0, counterErrors: 0, lostFrames: 0, shortFrames: 0, errorFrames: 0 };
  return { frames: 0, durationS: 0, ...ranges, cellsV: [], ...counts, faults: [] };
}

function widen(range: Range | null, min: number | undefined, max = min, last = max): Range | null {
  if (min === undefined || max === undefined || last === undefined) return range;
  return { min: Math.min(min, range?.min ?? min), max: Math.max(max, range?.max ?? max), last };
}

function collectCharge(cluster: VirtualCluster, pack: Pack, report: ReplayReport): void {
  const messages = new LatestMessages(packInfo(pack), pack.timing.serviceLostS);
  for (const part of partsOf([CATALOGUE.socPercent])) {
    cluster.listen(part, (message) => {
      const { packS, unixS } = cluster.now;
      messages.hear(part, message, packS);
      const { value, range } = sampleOf(CATALOGUE.socPercent, messages.stateAt(packS, unixS), part) ?? {};
      report.socPercent = widen(report.socPercent, range?.min ?? value, range?.max ?? value, value);
    });
  }
}

function collect(cluster: VirtualCluster, report: ReplayReport): void {
  const join = (range: Range | null, more?: Range): Range | null =>
    widen(range, more?.min, more?.max, more?.last);
  cluster.listen("hv", (hv) => {
    report.voltageV = join(report.voltageV, hv.packVoltageRangeV);
    report.linkVoltageV = widen(report.linkVoltageV, trusted(hv.linkVoltageV));
    report.currentA = join(report.currentA, hv.currentRangeA);
    report.reportedSocPercent = join(report.reportedSocPercent, hv.reportedSocRangePercent);
    report.cellVoltageV = widen(report.cellVoltageV, trusted(hv.cellMinV), trusted(hv.cellMaxV));
  });
  cluster.listen("cells", ({ voltagesV }) => {
    report.cellsV = voltagesV.map((reading, cell) => trusted(reading) ?? report.cellsV[cell] ?? null);
  });
  cluster.listen("thermal", ({ minC, maxC, otherSensors }) => {
    report.temperatureC = widen(report.temperatureC, trusted(minC), trusted(maxC));
    for (const { name, temperatureC } of otherSensors) {
      const ranges: Record<string, Range | null> = report.otherSensorsC ?? Object.create(null);
      report.otherSensorsC = ranges;
      ranges[name] = widen(ranges[name] ?? null, trusted(temperatureC));
    }
  });
  cluster.listen("bridge", ({ crcErrors, counterErrors, lostFrames, shortFrames, errorFrames }) => {
    Object.assign(report, { crcErrors, counterErrors, lostFrames, shortFrames, errorFrames });
  });
  cluster.listen("event", ({ kind, fault }) => {
    if (kind !== "fault-raised" || !fault || report.faults.length >= MAX_FAULTS) return;
    report.faults.push({
      code: fault.code,
      severity: fault.severity,
      atS: fault.stampS,
      detail: fault.detail,
    });
  });
}
