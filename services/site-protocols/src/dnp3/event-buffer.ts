import { EVENT_CLASSES, type EventClass, IIN } from "./codes.ts";
import type { Sample } from "./point.ts";

/** The events that no master has confirmed. Each class has its own room, so that cells never push an alarm out. */
export class EventBuffer {
  readonly #capacity: number;
  readonly #classes = { 1: new Set<Sample>(), 2: new Set<Sample>(), 3: new Set<Sample>() };
  #lostCount = 0;
  #lostAndTold = 0;

  constructor(capacity: number) {
    this.#capacity = capacity;
  }

  /** How many events have given way to newer ones. */
  get lostCount(): number {
    return this.#lostCount;
  }

  add(event: Sample): void {
    const events = this.#classes[event.eventClass].add(event);
    if (events.size <= this.#capacity) return;
    const [oldest] = events;
    if (oldest) events.delete(oldest);
    this.#lostCount++;
  }

  /** Oldest first. */
  of(eventClass: EventClass): Iterable<Sample> {
    return this.#classes[eventClass];
  }

  /** `lostCount` is as it stood when the events were sent, so that a later loss is still told. */
  confirm(events: readonly Sample[], lostCount: number): void {
    for (const event of events) this.#classes[event.eventClass].delete(event);
    if (Object.values(this.#classes).every(({ size }) => size < this.#capacity))
      this.#lostAndTold = Math.max(this.#lostAndTold, lostCount);
  }

  /** For a fragment that itself carries some events, which then do not count as waiting. */
  indications(carried: readonly Sample[]): number {
    let indications = this.#lostCount > this.#lostAndTold ? IIN.eventOverflow : 0;
    for (const eventClass of EVENT_CLASSES) {
      const waiting = this.#classes[eventClass];
      if (waiting.size > carried.filter((event) => waiting.has(event)).length) indications |= 1 << eventClass;
    }
    return indications;
  }
}
