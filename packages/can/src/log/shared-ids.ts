import { keyOf } from "../frame.ts";
import { formatId } from "./format-candump.ts";
import type { LogFrame } from "./log-format.ts";

const MAX_IDS = 10_000;
const MAX_IDS_NAMED = 5;
// A gateway's copy of a frame may come a few frames after the original.
const RECENT = 16;
const LEAST_TURNS = 3;
// Where one bus copies another, every other turn repeats what was just said.
const COPIES_PER_TURN = 0.2;

interface History {
  readonly name: string;
  readonly buses: Set<string>;
  lastBus: string;
  /** How often the id came on another bus than the time before, and how often that frame was a copy. */
  turns: number;
  copies: number;
  readonly recent: LogFrame[];
}

/** Finds the ids that a log has on more than one bus. */
export class SharedIds {
  readonly #histories = new Map<number, History>();
  readonly #isCopy: (frame: LogFrame, other: LogFrame) => boolean;

  constructor(
    isCopy = ({ data }: LogFrame, other: LogFrame): boolean => Buffer.compare(data, other.data) === 0,
  ) {
    this.#isCopy = isCopy;
  }

  note(frame: LogFrame): void {
    if (frame.error || frame.remote) return;
    const { bus } = frame;
    const history = this.#histories.get(keyOf(frame));
    if (!history) {
      this.#begin(frame);
    } else if (bus !== history.lastBus || history.turns > 0) {
      const { recent } = history;
      if (bus !== history.lastBus) {
        history.turns++;
        if (recent.some((other) => other.bus !== bus && this.#isCopy(frame, other))) history.copies++;
        history.buses.add(bus);
        history.lastBus = bus;
      }
      if (recent.push(frame) > RECENT) recent.shift();
    }
  }

  /** As candump writes them. */
  get ids(): string[] {
    return this.#shared.map(({ name }) => name);
  }

  /** Whether two buses say different things under one id at the same time. Copies and joined files do not. */
  get clash(): boolean {
    return this.#shared.some(
      ({ turns, copies }) => turns >= LEAST_TURNS && copies < COPIES_PER_TURN * (turns - 1),
    );
  }

  /** What to tell the user, if any id is shared. */
  get request(): string | undefined {
    const { ids } = this;
    if (ids.length === 0) return undefined;
    const buses = [...new Set(this.#shared.flatMap((history) => [...history.buses]))].sort();
    const more = ids.length > MAX_IDS_NAMED ? ` and ${ids.length - MAX_IDS_NAMED} more` : "";
    const named = `${ids.length > 1 ? "ids" : "id"} ${ids.slice(0, MAX_IDS_NAMED).join(", ")}${more}`;
    const choices = buses.map((bus) => `--bus ${/^[\w.-]+$/.test(bus) ? bus : JSON.stringify(bus)}`);
    return `several buses of this log use the ${named}; choose the battery's with ${choices.join(" or ")}`;
  }

  get #shared(): History[] {
    return [...this.#histories.values()].filter(({ turns }) => turns > 0);
  }

  #begin(frame: LogFrame): void {
    if (this.#histories.size >= MAX_IDS) return;
    const { bus } = frame;
    const history = {
      name: formatId(frame),
      buses: new Set([bus]),
      lastBus: bus,
      turns: 0,
      copies: 0,
      recent: [],
    };
    this.#histories.set(keyOf(frame), history);
  }
}
