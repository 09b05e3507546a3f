import type { Signal } from "./signal.ts";

// A multiplexer may be 32 bits wide, and a noisy bus must not fill the memory with its values.
const MAX_CACHED_PAGES = 4096;

/** Signals that are in a frame together, and the multiplexers among them that select further ones. */
export interface Page {
  readonly signals: readonly Signal[];
  readonly switches: readonly Switch[];
}

type Children = ReadonlyMap<Signal | undefined, readonly Signal[]>;

/** Finds the page for a multiplexer's value, so that a frame costs only the signals that it holds. */
export class Switch {
  readonly multiplexer: Signal;
  readonly #children: Children;
  readonly #pages = new Map<number, Page | null>();

  constructor(multiplexer: Signal, children: Children) {
    this.multiplexer = multiplexer;
    this.#children = children;
  }

  /** Null for a value that neither selects a signal nor stands in the multiplexer's value table. */
  pageFor(data: Uint8Array): Page | null {
    const raw = this.multiplexer.readRaw(data);
    const cached = this.#pages.get(raw);
    return cached === undefined ? this.#build(raw) : cached;
  }

  #build(raw: number): Page | null {
    const signals = this.#children.get(this.multiplexer)?.filter((child) => child.isSelectedBy(raw)) ?? [];
    const known = signals.length > 0 || this.multiplexer.choices.has(raw);
    const page = known ? pageOf(signals, this.#children) : null;
    if (this.#pages.size < MAX_CACHED_PAGES) this.#pages.set(raw, page);
    return page;
  }
}

function pageOf(signals: readonly Signal[], children: Children): Page {
  const multiplexers = signals.filter((signal) => children.has(signal));
  return { signals, switches: multiplexers.map((multiplexer) => new Switch(multiplexer, children)) };
}

/** The page of the signals that are in every frame. */
export function rootPage(signals: readonly Signal[]): Page {
  const children = new Map<Signal | undefined, Signal[]>();
  for (const signal of signals) {
    const siblings = children.get(signal.selector?.multiplexer) ?? [];
    siblings.push(signal);
    children.set(signal.selector?.multiplexer, siblings);
  }
  return pageOf(children.get(undefined) ?? [], children);
}
