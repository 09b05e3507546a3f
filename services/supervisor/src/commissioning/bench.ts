import type { ContactorSettings, Pack } from "@cellwarden/config";
import type { Fault } from "@cellwarden/proto";
import type { Measurements } from "../measurements.ts";
import type { Sequencer } from "../sequencer.ts";

/** A check runs on at each step of the supervisor, until it returns or throws `CheckFailed`. */
export type Steps<Result> = Generator<void, Result, void>;

export class CheckFailed extends Error {}

/** What a check may see and do. The supervisor's protection goes on around it. */
export interface Bench {
  readonly pack: Pack;
  readonly settings: ContactorSettings;
  readonly sequencer: Sequencer;
  /** These two are renewed at every step. */
  measurements: Measurements;
  critical: Fault | undefined;
  /** The fault that the check itself brings about. Any other critical fault fails it. */
  expected: string | undefined;
  /** While this is set, no command is sent. */
  isSilent: boolean;
  /** Why nothing may close now, if there is a reason. */
  inhibit(): string | undefined;
  stop(): void;
  /** When the last command was sent. */
  commandS(): number;
  /** Returns whether the fault is gone. */
  clear(code: string): boolean;
}

// Time for the precharge resistor's rest, and for a device's set-up.
const READY_S = 20;

export const describeFault = ({ code, detail, advice }: Fault): string =>
  `fault ${code}: ${detail}. ${advice}`;

/** Returns whether the condition came true in time. */
export function* until(bench: Bench, withinS: number, holds: (now: Measurements) => boolean): Steps<boolean> {
  const untilS = bench.measurements.nowS + withinS;
  for (;;) {
    const { critical, measurements } = bench;
    if (critical && critical.code !== bench.expected) throw new CheckFailed(describeFault(critical));
    if (holds(measurements)) return true;
    if (measurements.nowS >= untilS) return false;
    yield;
  }
}

/** Nothing closes in a check unless it could close in service. */
export function* untilReady(bench: Bench): Steps<void> {
  if (!(yield* until(bench, READY_S, () => bench.inhibit() === undefined)))
    throw new CheckFailed(`nothing may close: ${bench.inhibit()}`);
}

/** The mean of a quantity over the next `forS`. */
export function* meanOf(bench: Bench, forS: number, name: "linkV" | "currentA"): Steps<number> {
  let [sum, count] = [0, 0];
  yield* until(bench, forS, (now) => {
    const value = now[name];
    if (value !== undefined) [sum, count] = [sum + value, count + 1];
    return false;
  });
  return sum / count;
}

export interface Point {
  readonly x: number;
  readonly y: number;
}

/** The straight line of least squares, as its slope and the point that it passes through. */
export function fitLine(points: readonly Point[]): Point & { readonly slope: number } {
  const mean = (of: (point: Point) => number): number =>
    points.reduce((sum, point) => sum + of(point), 0) / points.length;
  const [x, y] = [mean((point) => point.x), mean((point) => point.y)];
  return {
    x,
    y,
    slope: mean((point) => (point.x - x) * (point.y - y)) / mean((point) => (point.x - x) ** 2),
  };
}
