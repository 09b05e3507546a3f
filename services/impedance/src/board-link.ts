import {
  type Capture,
  captureChecksum,
  captureTiming,
  FULL_SCALE_COUNTS,
  SAMPLES_A_CYCLE,
} from "@cellwarden/battery/impedance";
import { clamp } from "@cellwarden/battery/numeric";
import type { CanFrame } from "@cellwarden/can";
import { IMPEDANCE_PROFILE, impedanceFrames } from "@cellwarden/can/native";
import { boardProfile } from "@cellwarden/config";

/** `peak` is the voltage's highest sample, as a share of full scale. */
export type CaptureResult =
  { readonly capture: Capture; readonly peak: number } | { readonly problem: string };

interface Pending {
  readonly request: CanFrame;
  readonly frequencyHz: number;
  readonly frameCount: number;
  readonly deadlineS: number;
  readonly frames: Map<number, CanFrame>;
}

const TOKENS = 64;
// The board's wait for the relay, and as much again for the way there and back.
const TIMEOUT_MARGIN_S = 2;
const FAILURES = [
  "",
  "the board did not see the relay close",
  "the source cannot drive its current: an open lead",
];

/** The paper's 27 cycles. Higher frequencies get more, to keep 100 ms; low ones get fewer, to save time. */
function cyclesFor(frequencyHz: number): number {
  return Math.round(clamp(Math.max(0.1 * frequencyHz, Math.min(27, 2 * frequencyHz)), 4, 102));
}

/** Asks the impedance board for one capture at a time, and puts its frames together again. */
export class BoardLink {
  readonly #types = impedanceFrames(boardProfile(IMPEDANCE_PROFILE));
  #token = 0;
  #pending: Pending | undefined;

  get state(): "idle" | "exciting" | "sending" {
    if (!this.#pending) return "idle";
    return this.#pending.frames.size === 0 ? "exciting" : "sending";
  }

  requestCapture(cell: number, frequencyHz: number, gain: number, nowS: number): CanFrame {
    this.#token = (this.#token + 1) % TOKENS;
    const cycles = cyclesFor(frequencyHz);
    const request = this.#types.request.write(
      { Token: this.#token, Cell: cell, Frequency: frequencyHz, Cycles: cycles, Gain: gain },
      nowS,
    );
    const { exciteS, sendS } = captureTiming(frequencyHz, cycles);
    const frameCount = (cycles * SAMPLES_A_CYCLE) / 2;
    this.#pending = {
      request,
      frequencyHz,
      frameCount,
      deadlineS: nowS + exciteS + sendS + TIMEOUT_MARGIN_S,
      frames: new Map(),
    };
    return request;
  }

  abandon(): void {
    this.#pending = undefined;
  }

  expire(nowS: number): CaptureResult | undefined {
    if (!this.#pending || nowS < this.#pending.deadlineS) return undefined;
    const problem =
      this.state === "exciting" ? "the board does not answer" : "the end of the capture was lost";
    this.abandon();
    return { problem };
  }

  receive(frame: CanFrame): CaptureResult | undefined {
    const pending = this.#pending;
    if (!pending) return undefined;
    const samples = this.#types.samples.read(frame);
    if (samples?.Token === this.#token && samples.Sequence < pending.frameCount)
      pending.frames.set(samples.Sequence, frame);
    const summary = this.#types.summary.read(frame);
    if (summary?.Token !== this.#token) return undefined;
    this.abandon();
    if (summary.Status !== 0) return { problem: FAILURES[summary.Status] ?? "the board reports a fault" };
    const lost = pending.frameCount - pending.frames.size;
    if (lost > 0) return { problem: `${lost} of ${pending.frameCount} sample frames were lost` };
    const frames = [...pending.frames].sort(([a], [b]) => a - b).map(([, each]) => each);
    if (captureChecksum([pending.request, ...frames].map(({ data }) => data)) !== summary.Checksum)
      return { problem: "the samples fail their checksum" };

    const pairs = frames.flatMap((each) => this.#types.samples.read(each) ?? []);
    const voltage = pairs.flatMap((pair) => [pair.Voltage0, pair.Voltage1]);
    const current = pairs.flatMap((pair) => [pair.Current0, pair.Current1]);
    const peakOf = (counts: number[]): number => Math.max(...counts.map(Math.abs)) / FULL_SCALE_COUNTS;
    if (peakOf(current) >= 1) return { problem: "the current is clipped" };
    const capture = {
      timeS: Float64Array.from(voltage, (_, index) => index / (SAMPLES_A_CYCLE * pending.frequencyHz)),
      voltageV: Float64Array.from(voltage, (count) => count * summary.VoltageScale),
      currentA: Float64Array.from(current, (count) => count * summary.CurrentScale),
    };
    return { capture, peak: peakOf(voltage) };
  }
}
