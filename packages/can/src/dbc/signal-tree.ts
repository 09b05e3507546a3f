import { compileDecoder, type Decoder, type SignalValues } from "./compile.ts";
import type { Signal } from "./signal.ts";

// A multiplexer may be 32 bits wide, and a noisy bus must not fill the memory with its values.
const MAX_CACHED_VALUES = 4096;

type Children = ReadonlyMap<Signal | undefined, readonly Signal[]>;

/** Signals that are in a frame together. The multiplexers among them select further pages. */
export class Page {
  readonly #signals: readonly Signal[];
  readonly #switches: readonly Switch[];
  readonly #endByte: number;
  #decoder: Decoder | undefined;

  constructor(signals: readonly Signal[], children: Children) {
    this.#signals = signals;
    this.#switches = signals.filter((each) => children.has(each)).map((each) => new Switch(each, children));
    this.#endByte = signals.reduce((end, { field }) => Math.max(end, field.endByte), 0);
  }

  /** Decodes the page's own signals, as far as the frame holds them. */
  decode(data: Uint8Array, values?: SignalValues): SignalValues {
    if (data.length >= this.#endByte) {
      this.#decoder ??= compileDecoder(this.#signals);
      return this.#decoder(data, values);
    }
    const partial = values ?? {};
    for (const signal of this.#signals) {
      if (data.length >= signal.field.endByte) partial[signal.name] = signal.readExact(data);
    }
    return partial;
  }

  /** Whether every multiplexer has a known value. Given `values`, it decodes the selected pages into them. */
  follow(data: Uint8Array, values?: SignalValues): boolean {
    let known = true;
    for (const choice of this.#switches) {
      if (data.length < choice.multiplexer.field.endByte) continue;
      const page = choice.pageFor(data);
      if (values) page?.decode(data, values);
      if (!page?.follow(data, values)) known = false;
    }
    return known;
  }
}

/** Finds the page for a multiplexer's value, so that a frame costs only the signals that it holds. */
class Switch {
  readonly multiplexer: Signal;
  readonly #children: Children;
  readonly #byValue = new Map<number, Page | null>();
  readonly #bySignals = new Map<string, Page>();

  constructor(multiplexer: Signal, children: Children) {
    this.multiplexer = multiplexer;
    this.#children = children;
  }

  /** Null for a value that neither selects a signal nor stands in the multiplexer's value table. */
  pageFor(data: Uint8Array): Page | null {
    const raw = this.multiplexer.readRaw(data);
    const cached = this.#byValue.get(raw);
    if (cached !== undefined) return cached;
    const page = this.#build(raw);
    if (this.#byValue.size < MAX_CACHED_VALUES) this.#byValue.set(raw, page);
    return page;
  }

  #build(raw: number): Page | null {
    const candidates = this.#children.get(this.multiplexer) ?? [];
    const signals = candidates.filter((child) => child.isSelectedBy(raw));
    if (signals.length === 0 && !this.multiplexer.choices.has(raw)) return null;
    // Values that select the same signals share a page, and so its compiled decoder.
    const key = candidates.flatMap((child, at) => (child.isSelectedBy(raw) ? at : [])).join();
    const page = this.#bySignals.get(key) ?? new Page(signals, this.#children);
    this.#bySignals.set(key, page);
    return page;
  }
}

/** The page of the signals that are in every frame. */
export function rootPage(signals: readonly Signal[]): Page {
  const children = new Map<Signal | undefined, Signal[]>();
  for (const signal of signals) {
    const siblings = children.get(signal.selector?.multiplexer) ?? [];
    siblings.push(signal);
    children.set(signal.selector?.multiplexer, siblings);
  }
  return new Page(children.get(undefined) ?? [], children);
}
