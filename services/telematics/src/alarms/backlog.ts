import { randomUUID } from "node:crypto";
import { z } from "zod";
import { Allowance } from "../allowance.ts";
import { type Alarm, alarmSchema, rankOf } from "./alarm.ts";

const MAX_WAITING = 500;
// ntfy.sh refills its allowance at this pace, and chat services are no stricter.
const BURST = 20;
const PACE_S = 5;
const MAX_RETRY_S = 60;
const MAX_ASKED_WAIT_S = 3600;
const MAX_REJECTIONS = 3;

export const backlogSchema = z.object({
  waiting: z.array(alarmSchema),
  /** The notice of dropped alarms, which counts them in `repeats` until it is sent. */
  dropped: alarmSchema.optional(),
});

type Saved = z.output<typeof backlogSchema>;

export interface Failure {
  /** For the log. It never holds the address, a header or the answer's body. */
  readonly cause: string;
  /** The receiver works, but will not take this very message. */
  readonly isRejection?: boolean;
  readonly retryAfterS?: number;
}

/** What waits for one webhook, and when the next attempt is due. */
export class Backlog {
  readonly #allowance = new Allowance(BURST, PACE_S);
  #waiting: Alarm[];
  #dropped: Alarm | undefined;
  #failures = 0;
  #rejected = { id: "", times: 0 };
  #notBeforeS = -Infinity;

  constructor({ waiting, dropped }: Saved = { waiting: [] }) {
    this.#waiting = waiting;
    this.#dropped = dropped;
  }

  get saved(): Saved {
    return { waiting: this.#waiting, dropped: this.#dropped };
  }

  /** When it is full, the oldest of the least severe makes room. */
  add(alarm: Alarm): void {
    this.#waiting.push(alarm);
    if (this.#waiting.length > MAX_WAITING)
      this.#drop(this.#waiting.reduce((least, each) => (rankOf(each) < rankOf(least) ? each : least)));
  }

  /** The oldest, except that critical ones overtake. Each fault's own messages stay in order. */
  next(nowS: number): Alarm | undefined {
    if (nowS < this.#notBeforeS) return undefined;
    if (this.#waiting.length === 0 && this.#dropped) {
      const detail = `${this.#dropped.repeats} were dropped, because too many waited or the receiver rejected them`;
      this.#waiting.push({ ...this.#dropped, detail, repeats: 0 });
      this.#dropped = undefined;
    }
    const alarm = this.#waiting.find(({ severity }) => severity === "critical") ?? this.#waiting[0];
    return alarm && this.#allowance.take(nowS) ? alarm : undefined;
  }

  delivered(alarm: Alarm): void {
    this.#remove(alarm);
    this.#failures = 0;
  }

  /** Returns whether it is given up, which keeps one bad message from blocking the rest. */
  failed(alarm: Alarm, { isRejection, retryAfterS = 0 }: Failure, nowS: number): boolean {
    const backOffS = Math.min(2 ** this.#failures++, MAX_RETRY_S);
    this.#notBeforeS = nowS + Math.max(backOffS, Math.min(retryAfterS, MAX_ASKED_WAIT_S));
    if (!isRejection) return false;
    this.#rejected = { id: alarm.id, times: this.#rejected.id === alarm.id ? this.#rejected.times + 1 : 1 };
    if (this.#rejected.times < MAX_REJECTIONS) return false;
    this.#failures = 0;
    // A notice about a rejected notice would never end.
    if (alarm.kind === "lost") this.#remove(alarm);
    else this.#drop(alarm);
    return true;
  }

  #remove(alarm: Alarm): void {
    this.#waiting = this.#waiting.filter((each) => each !== alarm);
  }

  #drop(alarm: Alarm): void {
    this.#remove(alarm);
    this.#dropped = {
      ...alarm,
      id: randomUUID(),
      kind: "lost",
      severity: "warning",
      code: "",
      summary: "Some alarms were not sent",
      advice: "`cellwarden history events` lists them.",
      repeats: (this.#dropped?.repeats ?? 0) + 1,
    };
  }
}
