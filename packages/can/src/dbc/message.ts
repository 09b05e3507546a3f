import { InputError } from "@cellwarden/input";
import type { SignalValues } from "./compile.ts";
import type { Signal } from "./signal.ts";
import { type Page, rootPage } from "./signal-tree.ts";

export interface MessageDefinition {
  readonly name: string;
  readonly id: number;
  readonly extended: boolean;
  readonly fd: boolean;
  /** Whether the DBC calls it a J1939 parameter group. */
  readonly j1939?: boolean;
  readonly length: number;
  readonly senders: readonly string[];
  readonly cycleTimeS?: number;
  readonly comment?: string;
  readonly signals: readonly Signal[];
}

/** Running counts of frames that could be decoded only in part. */
export interface DecodeCounts {
  shortFrames: number;
  unknownMultiplexers: number;
}

export class Message implements MessageDefinition {
  readonly name: string;
  readonly id: number;
  readonly extended: boolean;
  readonly fd: boolean;
  readonly j1939: boolean;
  /** In bytes. */
  readonly length: number;
  readonly senders: readonly string[];
  readonly cycleTimeS: number | undefined;
  readonly comment: string | undefined;
  readonly signals: readonly Signal[];
  readonly #byName: ReadonlyMap<string, Signal>;
  readonly #root: Page;

  constructor(definition: MessageDefinition) {
    this.name = definition.name;
    this.id = definition.id;
    this.extended = definition.extended;
    this.fd = definition.fd;
    this.j1939 = definition.j1939 ?? false;
    this.length = definition.length;
    this.senders = definition.senders;
    this.cycleTimeS = definition.cycleTimeS;
    this.comment = definition.comment;
    this.signals = definition.signals;
    this.#byName = new Map(this.signals.map((signal) => [signal.name, signal]));
    this.#root = rootPage(this.signals);
  }

  findSignal(name: string): Signal | undefined {
    return this.#byName.get(name);
  }

  signal(name: string): Signal {
    const signal = this.findSignal(name);
    if (!signal) throw new InputError(`message ${this.name} has no signal ${name}`);
    return signal;
  }

  /** The signals that the frame holds. A short frame or an unknown multiplexer value is added to `counts`. */
  decode(data: Uint8Array, counts?: DecodeCounts): SignalValues {
    const values = this.#root.decode(data);
    const known = this.#root.follow(data, values);
    if (counts && data.length < this.length) counts.shortFrames++;
    if (counts && !known) counts.unknownMultiplexers++;
    return values;
  }

  hasKnownMultiplexers(data: Uint8Array): boolean {
    return this.#root.follow(data);
  }

  /** Signals that are not named stay at raw 0. Throws a RangeError for a value that the frame cannot carry. */
  encode(values: Readonly<Record<string, number | bigint | boolean>>): Uint8Array {
    const data = new Uint8Array(this.length);
    for (const [name, value] of Object.entries(values)) {
      this.signal(name).writeExact(data, typeof value === "boolean" ? Number(value) : value);
    }
    for (const name of Object.keys(values)) {
      if (this.signal(name).isPresent(data)) continue;
      throw new RangeError(`signal ${name} lies beyond message ${this.name}, or is not selected in it`);
    }
    return data;
  }
}
