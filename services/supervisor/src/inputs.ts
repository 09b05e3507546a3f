import { isOverheard, type Pack } from "@cellwarden/config";
import {
  aged,
  type BridgeStatus,
  type Envelope,
  type Finding,
  type HvState,
  type Reading,
  trusted,
  UNKNOWN,
} from "@cellwarden/proto";
import type { ControlFrames } from "./control-frames.ts";
import type { Measurements, Readings, Reporter } from "./measurements.ts";
import { StallWatch } from "./stalls.ts";

type InputTopic = Reporter | "bridge";

const SERVICE_NAMES: Partial<Record<InputTopic, string>> = { bridge: "can-bridge", hv: "hv-sensing" };
const ERROR_WINDOW_S = 1;
const NO_FINDINGS: readonly Finding[] = [];

// An unknown or faulty sample does not replace a good one, which ages instead. So one bad sample or a
// restarted service trips nothing, and a lasting loss is caught as stale data.
const latest = (kept: Reading, received: Reading): Reading =>
  received.value === undefined ? kept : received;

// A restarted service has no coverage to report until it has extremes, and the last one ages meanwhile.
function latestCoverage(
  kept: Reading | undefined,
  received: Reading | undefined,
  extreme: Reading,
): Reading | undefined {
  if (received) return latest(kept ?? UNKNOWN, received);
  return extreme.value === undefined ? kept : undefined;
}

const qualityOf = (coverage: Reading | undefined, nowS: number, staleS: number): Reading["quality"] =>
  coverage ? aged(coverage, nowS, staleS).quality : "valid";

/** Keeps what the other services last said, and ages it. */
export class Inputs {
  readonly stallWatch: StallWatch;
  readonly #pack: Pack;
  readonly #startedS: number;
  /** Values that only another tester asks for are withdrawn when it stops, and must not be kept to age. */
  readonly #overheard: Readonly<Record<"cells" | "temperatures", boolean>>;
  readonly #expected: InputTopic[];
  readonly #receivedS: Partial<Record<InputTopic, number>> = {};
  readonly #findings: Record<Reporter, readonly Finding[] | undefined>;
  readonly #kept: Readings = {
    packVoltageV: UNKNOWN,
    linkVoltageV: UNKNOWN,
    currentA: UNKNOWN,
    cellMinV: UNKNOWN,
    cellMaxV: UNKNOWN,
    temperatureMinC: UNKNOWN,
    temperatureMaxC: UNKNOWN,
  };
  /** The heartbeats of the last second, oldest first. */
  readonly #heartbeats: BridgeStatus[] = [];
  /** Undefined where the extremes are the pack's own, and so cover all of it. */
  #cellCoverage: Reading | undefined;
  #temperatureCoverage: Reading | undefined;
  #lost: readonly string[] = [];
  #hv: HvState | undefined;
  #hottestCell: number | undefined;
  #socPercent = UNKNOWN;

  constructor(pack: Pack, startedS: number) {
    this.#pack = pack;
    this.#startedS = startedS;
    this.#overheard = {
      cells: isOverheard(pack, "cellVoltageV"),
      temperatures: isOverheard(pack, "temperatureC"),
    };
    this.stallWatch = new StallWatch(pack.timing, startedS);
    const optional = {
      soc: pack.soc.enabled,
      balancing: pack.balancing.hardware !== "none",
      impedance: pack.impedance.enabled,
    };
    const unlessOff = (isOn: boolean): readonly Finding[] | undefined => (isOn ? undefined : NO_FINDINGS);
    const enabled = (["soc", "balancing", "impedance"] as const).filter((service) => optional[service]);
    this.#expected = ["bridge", "hv", "thermal", ...enabled];
    if (pack.inverter) this.#expected.push("site-protocols");
    this.#findings = {
      hv: undefined,
      thermal: undefined,
      soc: unlessOff(optional.soc),
      balancing: unlessOff(optional.balancing),
      impedance: unlessOff(optional.impedance),
      "cell-drift": NO_FINDINGS,
      recorder: NO_FINDINGS,
      "site-protocols": NO_FINDINGS,
    };
  }

  /** The supervisor that the bridge obeys, or "" when there is none or the bridge is silent. */
  activeSupervisorId(nowS: number): string {
    const bridge = this.#heartbeats.at(-1);
    return bridge && nowS - bridge.stampS <= this.#pack.timing.serviceLostS ? bridge.supervisorId : "";
  }

  noteRun(nowS: number): void {
    this.stallWatch.note(nowS, this.#receivedS.bridge);
  }

  receive(envelope: Envelope<InputTopic>): void {
    const kept = this.#kept;
    // A gateway may run without a recorder, so it is missed only once it has been there.
    if (envelope.topic === "recorder" && this.#receivedS.recorder === undefined)
      this.#expected.push("recorder");
    this.#receivedS[envelope.topic] = envelope.message.stampS;
    if (envelope.topic === "bridge") {
      this.#heartbeats.push(envelope.message);
      const oldestS = envelope.message.stampS - ERROR_WINDOW_S;
      while ((this.#heartbeats[1]?.stampS ?? Infinity) <= oldestS) this.#heartbeats.shift();
      return;
    }
    this.#findings[envelope.topic] = envelope.message.findings;
    if (envelope.topic === "hv") {
      const hv = envelope.message;
      this.#hv = hv;
      kept.packVoltageV = latest(kept.packVoltageV, hv.packVoltageV);
      kept.linkVoltageV = latest(kept.linkVoltageV, hv.linkVoltageV);
      kept.currentA = latest(kept.currentA, hv.currentA);
      if (this.#overheard.cells)
        [kept.cellMinV, kept.cellMaxV, this.#cellCoverage] = [UNKNOWN, UNKNOWN, undefined];
      kept.cellMinV = latest(kept.cellMinV, hv.cellMinV);
      kept.cellMaxV = latest(kept.cellMaxV, hv.cellMaxV);
      this.#cellCoverage = latestCoverage(this.#cellCoverage, hv.cellCoverage, hv.cellMaxV);
    } else if (envelope.topic === "thermal") {
      if (this.#overheard.temperatures) [kept.temperatureMinC, kept.temperatureMaxC] = [UNKNOWN, UNKNOWN];
      kept.temperatureMinC = latest(kept.temperatureMinC, envelope.message.minC);
      kept.temperatureMaxC = latest(kept.temperatureMaxC, envelope.message.maxC);
      const { coverage, maxC } = envelope.message;
      this.#temperatureCoverage = latestCoverage(this.#temperatureCoverage, coverage, maxC);
      this.#hottestCell = envelope.message.hottestCell;
    } else if (envelope.topic === "soc") this.#socPercent = envelope.message.socPercent;
  }

  measure(nowS: number, frames: ControlFrames): Measurements {
    const { staleS, serviceLostS } = this.#pack.timing;
    const kept = this.#kept;
    const readings: Readings = {
      packVoltageV: aged(kept.packVoltageV, nowS, staleS.fast),
      linkVoltageV: aged(kept.linkVoltageV, nowS, staleS.fast),
      currentA: aged(kept.currentA, nowS, staleS.fast),
      cellMinV: aged(kept.cellMinV, nowS, staleS.cells),
      cellMaxV: aged(kept.cellMaxV, nowS, staleS.cells),
      temperatureMinC: aged(kept.temperatureMinC, nowS, staleS.temperatures),
      temperatureMaxC: aged(kept.temperatureMaxC, nowS, staleS.temperatures),
    };
    // The heartbeats that waited during a stall may not have been read yet.
    if (!this.stallWatch.isCatchingUp(nowS)) this.#lost = this.#lostServices(nowS);
    const controller = frames.contactors.report;
    const isControllerStale = controller !== undefined && nowS - controller.stampS > staleS.fast;
    const [first, last] = [this.#heartbeats[0], this.#heartbeats.at(-1)];
    return {
      pack: this.#pack,
      nowS,
      sinceStartS: nowS - this.#startedS,
      readings,
      packV: trusted(readings.packVoltageV),
      linkV: trusted(readings.linkVoltageV),
      currentA: trusted(readings.currentA),
      cellMinV: trusted(readings.cellMinV),
      cellMaxV: trusted(readings.cellMaxV),
      cellMinIndex: this.#hv?.cellMinIndex,
      cellMaxIndex: this.#hv?.cellMaxIndex,
      coverage: {
        cells: qualityOf(this.#cellCoverage, nowS, staleS.cells),
        temperatures: qualityOf(this.#temperatureCoverage, nowS, staleS.temperatures),
      },
      unreadableCells: this.#hv?.unreadableCells ?? [],
      minC: trusted(readings.temperatureMinC),
      maxC: trusted(readings.temperatureMaxC),
      hottestCell: this.#hottestCell,
      socPercent: trusted(aged(this.#socPercent, nowS, serviceLostS + staleS.cells)),
      insulationOhmPerV: this.#hv?.insulationOhmPerV ?? UNKNOWN,
      controller: isControllerStale ? undefined : controller,
      isControllerStale,
      interlockClosed: frames.interlockClosed(nowS),
      isInterlockLost: frames.isInterlockLost(nowS),
      unreadyDevices: last?.unreadyDevices ?? [],
      reported: frames.reported.at(nowS),
      bus: last?.bus ?? "unknown",
      isSimulated: last?.simulated,
      recentCrcErrors: first && last ? last.crcErrors - first.crcErrors : 0,
      recentCounterErrors: first && last ? last.counterErrors - first.counterErrors : 0,
      lostServices: this.#lost,
      stalls: this.stallWatch.stalls,
      findings: this.#findings,
      stampS: {
        fast: kept.packVoltageV.stampS,
        current: kept.currentA.stampS,
        cells: Math.max(kept.cellMinV.stampS, kept.cellMaxV.stampS),
        temperatures: kept.temperatureMaxC.stampS,
        controller: frames.stampS,
        clock: nowS,
      },
    };
  }

  #lostServices(nowS: number): string[] {
    const { bootS, serviceLostS } = this.#pack.timing;
    const lost: string[] = [];
    for (const topic of this.#expected) {
      const receivedS = this.#receivedS[topic];
      const isLost =
        receivedS === undefined ? nowS - this.#startedS > bootS : nowS - receivedS > serviceLostS;
      if (isLost) lost.push(SERVICE_NAMES[topic] ?? topic);
    }
    return lost;
  }
}
