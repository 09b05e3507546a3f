import { isNative, ntcDesign, type Pack } from "@cellwarden/config";
import {
  aged,
  type Envelope,
  type Finding,
  Relays,
  type Topic,
  trusted,
  UNKNOWN,
  valid,
} from "@cellwarden/proto";
import { type Core, type CoreDefinition, type Instant, NOTHING } from "@cellwarden/runtime";
import { OtherSensors } from "./other-sensors.ts";
import { RunawayDetector } from "./runaway-detector.ts";
import { digitalSource, ntcSource, type Source } from "./sources.ts";
import { summariseTemperatures, type TemperatureSummary } from "./temperature-summary.ts";
import { stepThermostat, type ThermostatOutput } from "./thermostat.ts";

class Thermal implements Core {
  readonly subscriptions: readonly Topic[] = ["frames.thermal"];
  readonly tickS: number;
  readonly #pack: Pack;
  readonly #source: Source;
  readonly #others: OtherSensors;
  readonly #runaway: RunawayDetector;
  readonly #startedS: number;
  #thermostat: ThermostatOutput = { heater: false, cooler: false };
  #medianC: number | undefined;
  #requestedS = -Infinity;
  #hasPublished = false;

  constructor(pack: Pack, startedS: number) {
    const periodS = pack.timing.periodS.temperatures;
    const design = ntcDesign(pack);
    // At least once a second, and a whole number of times in each scan period.
    this.tickS = periodS / Math.ceil(periodS);
    this.#pack = pack;
    this.#source = design ? ntcSource(pack, design) : digitalSource(pack);
    this.#others = new OtherSensors(pack);
    this.#runaway = new RunawayDetector(pack.thermal);
    this.#startedS = startedS;
  }

  receive(envelope: Envelope, { packS }: Instant): readonly Envelope[] {
    if (envelope.topic !== "frames.thermal") return NOTHING;
    this.#others.read(envelope.message.frames);
    let isScanComplete = false;
    for (const frame of envelope.message.frames)
      if (this.#source.read(frame, this.#medianC)) isScanComplete = true;
    if (!isScanComplete) return NOTHING;
    this.#hasPublished = true;
    return this.#publish(packS);
  }

  tick({ packS }: Instant): readonly Envelope[] {
    const due = this.#hasPublished ? [] : this.#publish(packS);
    this.#hasPublished = false;
    const { id: packId, timing } = this.#pack;
    if (!this.#source.requests || packS - this.#requestedS < timing.periodS.temperatures - this.tickS / 2)
      return due;
    this.#requestedS = packS;
    return [...due, { topic: "transmit.thermal", message: { packId, frames: this.#source.requests(packS) } }];
  }

  #publish(stampS: number): Envelope[] {
    const { id: packId, thermal: settings, timing, mode } = this.#pack;
    const { sensors } = this.#source;
    const summary = summariseTemperatures(this.#source, this.#pack, stampS);
    const { min, max, hottest, coverage } = summary;
    const sensorCells = sensors.map(({ cell }) => cell);
    this.#medianC = summary.medianC;
    // A step between two polls is no rate of rise, and the far ends of a pack are no neighbours.
    if (!this.#source.isPolled) this.#runaway.update(summary.workingC, sensorCells, hottest, stampS);
    const { riseCPerS, findings } = this.#runaway;
    const state: Envelope = {
      topic: "thermal",
      message: {
        packId,
        stampS,
        temperaturesC: sensors.map(({ reading }) => aged(reading, stampS, timing.staleS.temperatures)),
        sensorCells,
        minC: min,
        maxC: max,
        meanC: summary.mean,
        spreadC: summary.spread,
        coverage,
        otherSensors: this.#others.readings(stampS),
        riseCPerS: riseCPerS === undefined ? UNKNOWN : valid(riseCPerS, max.stampS),
        hottestCell: hottest === undefined ? undefined : sensorCells[hottest],
        findings: [...findings, ...this.#sensorFindings(summary, stampS)],
      },
    };
    if (mode !== "control" || !(settings.heater || settings.cooler)) return [state];
    const isRunaway = findings.some(({ code }) => code === "thermal-runaway");
    this.#thermostat = stepThermostat(settings, this.#thermostat, {
      // A part of the pack that no sensor covers may be hot, so nothing is heated then. Another maker's pack
      // does not say where its sensors are, and has no coverage.
      minC: coverage && trusted(coverage) === undefined ? undefined : trusted(min),
      maxC: trusted(max),
      isRunaway,
    });
    return [
      state,
      { topic: "demand.thermal", message: { packId, stampS, relays: Relays.create(this.#thermostat) } },
    ];
  }

  #sensorFindings({ workingC }: TemperatureSummary, nowS: number): Finding[] {
    const { timing } = this.#pack;
    const { sensors } = this.#source;
    const faults = [...new Set(sensors.flatMap(({ finding }) => finding ?? []))];
    const silent = sensors.filter(({ reading: { quality, stampS } }) =>
      quality === "unknown"
        ? nowS - this.#startedS > timing.bootS
        : quality === "valid" && nowS - stampS > timing.staleS.temperatures,
    );
    // When everything is silent, the fault is the bus or the board, which the supervisor reports as stale data.
    if (!isNative(this.#pack, "temperatures") || !silent[0] || workingC.every(Number.isNaN)) return faults;
    const detail = `no reading from ${silent.length} of ${sensors.length} sensors, first at cell ${silent[0].cell}`;
    return [...faults, { code: "scan-missing", detail, index: silent[0].cell }];
  }
}

export const thermal: CoreDefinition = {
  name: "thermal",
  runsFor: () => true,
  create: ({ pack, startedAt }) => new Thermal(pack, startedAt.packS),
};
