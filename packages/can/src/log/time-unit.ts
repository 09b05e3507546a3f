import { frameKey } from "../frame.ts";
import type { LogFrame, TimeUnit } from "./log-format.ts";

export interface UnitVerdict {
  readonly unit: TimeUnit;
  /** Another unit that the traffic would fit too. */
  readonly rival?: TimeUnit;
  /** So far no id shows its period, and later traffic may tell more. */
  readonly wantsMore?: boolean;
}

const MIN_REPEATS = 10;
// An empty frame at 1 Mbit/s. A period below this is impossible, so even one repeat is proof.
const SHORTEST_FRAME_US = 47;
// Messages repeat every 1 ms at the fastest.
const SHORTEST_PERIOD_US = 800;
// A bus on which most messages come only every 5 s is rare.
const LONGEST_PERIOD_MS = 5000;
const MOST_FRAMES_IN_A_MS = 25;
// Unix times of this century.
const EPOCH_MS = { min: 0.946e12, max: 4.1e12 };

/** The unit of stamps whose format does not fix one. docs/can-logs.md states the rules. */
export function judgeUnit(sample: readonly LogFrame[]): UnitVerdict {
  const { periods, bursts, gaps } = intervalsOf(sample);
  const period = median(periods.length > 0 ? periods : bursts);
  if (sample.some(({ timeS }) => !Number.isInteger(timeS)))
    return period * 1000 >= LONGEST_PERIOD_MS ? { unit: "s", rival: "ms" } : { unit: "s" };
  const firstStamp = sample[0]?.timeS ?? 0;
  if (firstStamp >= EPOCH_MS.min * 1000) return { unit: "us" };
  if (Number.isNaN(period)) return { unit: "us", wantsMore: true };
  const isEpochMs = firstStamp >= EPOCH_MS.min && firstStamp <= EPOCH_MS.max;
  if (periods.length < MIN_REPEATS && bursts.length >= MIN_REPEATS) {
    if (period >= LONGEST_PERIOD_MS && periods.length > 1) return { unit: "us", wantsMore: true };
    // A timer has a round period. A frame that nobody acknowledges repeats at its own length.
    const isRound = Math.abs(((median(bursts) + 25) % 50) - 25) <= 1;
    return { ...doubt(isEpochMs || isRound ? "ms" : "us"), wantsMore: true };
  }
  if (period < SHORTEST_FRAME_US) return isTooDenseForMs(sample) ? { unit: "s" } : { unit: "ms" };
  const isTooCloseForUs = median(gaps) < SHORTEST_FRAME_US;
  if (period >= LONGEST_PERIOD_MS) {
    // Either sign alone has another cause: weeks of uptime, or a host that stamps frames in batches.
    if (isEpochMs && isTooCloseForUs) return doubt("ms");
    return isEpochMs || isTooCloseForUs ? doubt("us") : { unit: "us" };
  }
  if (isEpochMs) return { unit: "ms" };
  if (periods.length < MIN_REPEATS) return doubt("us");
  if (period < SHORTEST_PERIOD_US) return bursts.length > periods.length ? doubt("ms") : { unit: "ms" };
  return doubt(isTooCloseForUs ? "ms" : "us");
}

const doubt = (unit: "ms" | "us"): UnitVerdict => ({ unit, rival: unit === "ms" ? "us" : "ms" });

const median = (values: number[]): number => values.sort((a, b) => a - b)[values.length >> 1] ?? Number.NaN;

function isTooDenseForMs(sample: readonly LogFrame[]): boolean {
  const stamps = sample.map(({ timeS }) => timeS).sort((a, b) => a - b);
  const span = (stamps.at(-1) ?? 0) - (stamps[0] ?? 0);
  return sample.length > MOST_FRAMES_IN_A_MS * (span + 1);
}

/** `bursts` are repeats of one id that may have run back to back on the wire, and so show no period. */
function intervalsOf(sample: readonly LogFrame[]): Record<"periods" | "bursts" | "gaps", number[]> {
  const intervals = { periods: [] as number[], bursts: [] as number[], gaps: [] as number[] };
  const lastOfId = new Map<string, LogFrame>();
  const lastOnBus = new Map<string, LogFrame>();
  for (const frame of sample) {
    const key = `${frame.bus} ${frameKey(frame.id, frame.extended)}`;
    const [twin, before] = [lastOfId.get(key) ?? frame, lastOnBus.get(frame.bus) ?? frame];
    const period = frame.timeS - twin.timeS;
    const isBurst = twin === before && period >= SHORTEST_FRAME_US && period < SHORTEST_PERIOD_US;
    if (period > 0) intervals[isBurst ? "bursts" : "periods"].push(period);
    if (frame.timeS > before.timeS) intervals.gaps.push(frame.timeS - before.timeS);
    lastOfId.set(key, frame);
    lastOnBus.set(frame.bus, frame);
  }
  return intervals;
}
