import { CaptureRefused, type Measurement, measureImpedance } from "@cellwarden/battery/impedance";
import { at, clamp } from "@cellwarden/battery/numeric";
import type { CanFrame } from "@cellwarden/can";
import type { Pack } from "@cellwarden/config";
import type { SupervisorStatus } from "@cellwarden/proto";
import { BoardLink, type CaptureResult } from "./board-link.ts";

/** One measurement for each frequency, the main one first; or why the last try failed. */
export type CellResult = { readonly cell: number } & (
  | { readonly measurements: Measurement[] }
  | { readonly problem: string }
);

interface CellJob {
  readonly cell: number;
  readonly measurements: Measurement[];
  failures: number;
  gainChanges: number;
  /** Before this time the relay is not requested, and the supervisor's status is ignored as out of date. */
  fromS: number;
}

const MAX_FAILURES = 3;
const MAX_GAIN = 7;
const REST_S = 0.5;
/** The voltage's peak aims at this share of full scale, since ripple differs from one capture to the next. */
const WANTED_PEAK = 0.6;
/** Below this share, the converter's steps would show in the result. */
const MIN_PEAK = 0.1;

/** Measures one cell: for each frequency, gets the relay, takes a capture, lets go, and tries again if need be. */
export class CellMeter {
  readonly #settings: Pack["impedance"];
  readonly #frequenciesHz: readonly number[];
  readonly #link = new BoardLink();
  /** By frequency. Cells are alike, so each starts from what suited the last. */
  readonly #gains: number[];
  #job: CellJob | undefined;

  constructor({ impedance }: Pack) {
    this.#settings = impedance;
    this.#frequenciesHz = [impedance.frequencyHz, ...impedance.spectrumHz];
    this.#gains = this.#frequenciesHz.map(() => 0);
  }

  get isBusy(): boolean {
    return this.#job !== undefined;
  }

  start(cell: number, nowS: number): void {
    this.#job = { cell, measurements: [], failures: 0, gainChanges: 0, fromS: nowS };
  }

  stop(): void {
    this.#job = undefined;
    this.#link.abandon();
  }

  /** The first samples show that the source has stopped, so the relay is free while the rest arrive. */
  wantedCell(nowS: number): number | undefined {
    const job = this.#job;
    return job && nowS >= job.fromS && this.#link.state !== "sending" ? job.cell : undefined;
  }

  /** Returns the request for the board once the relay is granted. Losing the grant does not count as a failed try. */
  follow({ relays, stampS }: SupervisorStatus, nowS: number): CanFrame | undefined {
    const job = this.#job;
    if (!job || stampS < job.fromS) return undefined;
    const isGranted = relays.impedanceCell === job.cell;
    if (!isGranted && this.#link.state === "exciting") this.#link.abandon();
    if (!isGranted || this.#link.state !== "idle") return undefined;
    const step = job.measurements.length;
    return this.#link.requestCapture(job.cell, at(this.#frequenciesHz, step), at(this.#gains, step), nowS);
  }

  receive(frame: CanFrame, nowS: number): CellResult | undefined {
    return this.#take(this.#link.receive(frame), nowS);
  }

  tick(nowS: number): CellResult | undefined {
    return this.#take(this.#link.expire(nowS), nowS);
  }

  #take(captured: CaptureResult | undefined, nowS: number): CellResult | undefined {
    const job = this.#job;
    if (!job || !captured) return undefined;
    const { cell, measurements } = job;
    const step = measurements.length;
    job.fromS = nowS;
    if ("peak" in captured && this.#changeGain(step, captured.peak) && ++job.gainChanges <= MAX_GAIN)
      return undefined;
    const outcome =
      "problem" in captured ? captured.problem : this.#measure(captured, at(this.#frequenciesHz, step));
    if (typeof outcome === "string") {
      job.fromS += REST_S;
      if (++job.failures < MAX_FAILURES) return undefined;
    } else {
      [job.failures, job.gainChanges] = [0, 0];
      if (measurements.push(outcome) < this.#frequenciesHz.length) return undefined;
    }
    this.stop();
    // A further frequency that fails ends the spectrum, but the resistance stands.
    return typeof outcome === "string" && step === 0 ? { cell, problem: outcome } : { cell, measurements };
  }

  /** Returns whether the capture should be taken again at a better gain. */
  #changeGain(step: number, peak: number): boolean {
    if (peak >= MIN_PEAK && peak < 1) return false;
    const gain = at(this.#gains, step);
    this.#gains[step] = clamp(gain + Math.floor(Math.log2(WANTED_PEAK / peak)), 0, MAX_GAIN);
    return this.#gains[step] !== gain;
  }

  #measure(
    { capture, peak }: Extract<CaptureResult, { peak: number }>,
    frequencyHz: number,
  ): Measurement | string {
    if (peak >= 1) return "the voltage is clipped";
    const { method, maxUncertaintyPercent } = this.#settings;
    const maxUncertainty = maxUncertaintyPercent / 100;
    try {
      const measured = measureImpedance(capture, { frequencyHz, method, maxUncertainty, quick: true });
      if (measured.resistanceOhm <= 0) return "the sense leads are reversed";
      return measured.uncertaintyOhm > maxUncertainty * measured.resistanceOhm
        ? "the result is too uncertain"
        : measured;
    } catch (error) {
      if (error instanceof CaptureRefused) return error.message;
      throw error;
    }
  }
}
