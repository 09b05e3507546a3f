import { randomUUID } from "node:crypto";
import { Event, type Request, type Result } from "@cellwarden/proto";
import type { NatsBus } from "@cellwarden/runtime";

const WINDOW_MINUTES = 10;
const EVENTS_PER_WINDOW = 10;

interface Window {
  readonly packId: string;
  readonly who: string;
  readonly timer: NodeJS.Timeout;
  attempts: number;
}

/**
 * Records refused and unanswered commands, which no other service records. After a few from one identity they
 * are only counted, so that a flood cannot push other events out of the history.
 */
export class AttemptRecord {
  readonly #bus: Pick<NatsBus, "publish">;
  readonly #windows = new Map<string, Window>();

  constructor(bus: Pick<NatsBus, "publish">) {
    this.#bus = bus;
  }

  /** `who` is the name of a known identity, never a caller's own text. */
  add(who: string, request: Request, result: Result, reason: string): void {
    const { packId, stampS, requester, action, id: requestId } = request;
    const key = `${packId} ${who}`;
    const window = this.#windows.get(key) ?? {
      packId,
      who,
      timer: setTimeout(() => this.#close(key), WINDOW_MINUTES * 60_000),
      attempts: 0,
    };
    this.#windows.set(key, window);
    if (++window.attempts > EVENTS_PER_WINDOW) return;
    const text = `${requester} asked to ${action}: ${result}, ${reason}`;
    this.#publish({ packId, stampS, text, request, outcome: { packId, requestId, result, reason } });
  }

  flush(): void {
    for (const key of this.#windows.keys()) this.#close(key);
  }

  #close(key: string): void {
    const { packId, who, timer, attempts } = this.#windows.get(key) as Window;
    clearTimeout(timer);
    this.#windows.delete(key);
    const more = attempts - EVENTS_PER_WINDOW;
    if (more <= 0) return;
    const text = `${more} more commands by ${who} were refused or unanswered within ${WINDOW_MINUTES} minutes`;
    this.#publish({ packId, text });
  }

  #publish(fields: Partial<Event>): void {
    const message = Event.create({ id: randomUUID(), kind: "command", unixS: Date.now() / 1000, ...fields });
    this.#bus.publish({ topic: "event", message });
  }
}
