import type { LogFrame, TimeUnit } from "./log-format.ts";

const MAX_BUSES_LISTED = 64;

/** What has been read so far. All but `buses` and `badLines` count only the chosen bus. */
export class LogSummary {
  format: string | undefined;
  /** The unit of the stamps, where the format does not fix one. */
  timeUnit: TimeUnit | undefined;
  /** The stamps were gaps between frames, and have been added up. */
  timesWereGaps = false;
  frames = 0;
  /** A binary log has records in place of lines. */
  part: "line" | "record" = "line";
  badLines = 0;
  missingTimes = 0;
  negativeTimes = 0;
  /** Frames stamped earlier than the frame before them. */
  outOfOrderTimes = 0;
  readonly buses = new Set<string>();
  #lastBus: string | undefined;
  #lastTimeS = Number.NEGATIVE_INFINITY;

  noteBuses(frames: readonly LogFrame[]): void {
    for (const { bus } of frames) {
      if (bus !== this.#lastBus && this.buses.size < MAX_BUSES_LISTED) this.buses.add(bus);
      this.#lastBus = bus;
    }
  }

  count(frames: readonly LogFrame[]): void {
    this.frames += frames.length;
    for (const { timeS } of frames) {
      if (timeS < 0) this.negativeTimes++;
      if (timeS < this.#lastTimeS) this.outOfOrderTimes++;
      if (Number.isNaN(timeS)) this.missingTimes++;
      else this.#lastTimeS = timeS;
    }
  }
}

/** One line for a person: the format, the frames, and whatever was out of the ordinary. */
export function describeLog(summary: LogSummary): string {
  const counted = (count: number, one: string, many: string): string =>
    count === 0 ? "" : `${count.toLocaleString("en-US")} ${count === 1 ? one : many}`;
  const parts = [
    counted(summary.frames, "frame", "frames"),
    counted(summary.badLines, `bad ${summary.part}`, `bad ${summary.part}s`),
    counted(summary.missingTimes, "missing time", "missing times"),
    counted(summary.negativeTimes, "negative time", "negative times"),
    counted(summary.outOfOrderTimes, "time out of order", "times out of order"),
    summary.timeUnit ? `times read as ${summary.timeUnit}` : "",
    summary.timesWereGaps ? "times read as gaps between frames" : "",
    summary.buses.size > 1 ? `${summary.buses.size} buses in the log (${[...summary.buses].join(", ")})` : "",
  ];
  return `${summary.format}: ${parts.filter(Boolean).join(", ")}`;
}
