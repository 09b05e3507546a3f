import type { Message, Signal } from "../dbc/index.ts";
import type { IdPattern } from "../frame-table.ts";
import type { Binder } from "./binder.ts";
import { Checksum } from "./checksum.ts";
import { Mapping } from "./mapping.ts";
import type { Quantity } from "./quantity.ts";
import type { SignalEntry } from "./runs.ts";
import type { MessageSettings } from "./schema.ts";

export interface Counter {
  readonly signal: Signal;
  readonly modulus: number;
  /** A counter up to this far behind the last one is an old frame, and not a long gap. */
  readonly refusesBehind: number;
  readonly periodS: number;
}

/** What a profile says about one message of its DBC. */
export class ProfileMessage {
  /** With the id that this pack gives it. */
  readonly message: Message;
  /** The frames that are this message. */
  readonly ids: IdPattern;
  /** How often each value is sent. For a multiplexed message, that is a whole round of its pages. */
  readonly periodS: number | undefined;
  readonly quantities: readonly Quantity[];
  readonly mappings: readonly Mapping[];
  readonly checksum: Checksum | undefined;
  readonly counter: Counter | undefined;
  readonly #inputs: readonly Signal[];
  readonly #protectionBytes: number;
  /** A frame of this length holds everything that the profile reads. */
  readonly #wholeBytes: number;
  readonly #settings: MessageSettings;
  readonly #signals: readonly SignalEntry[];
  readonly #binder: Binder;

  constructor(settings: MessageSettings, signals: readonly SignalEntry[], ids: IdPattern, binder: Binder) {
    [this.#settings, this.#signals, this.#binder] = [settings, signals, binder];
    this.message = binder.message;
    this.ids = ids;
    this.periodS = settings.periodS ?? this.message.cycleTimeS;
    this.mappings = signals.map(
      ({ key, name, settings: mapping }) =>
        new Mapping(name, { optional: settings.optional, ...mapping }, binder.at("signals", key)),
    );
    this.quantities = [...new Set(this.mappings.map(({ quantity }) => quantity))];
    this.checksum = settings.crc && new Checksum(settings.crc, binder.at("crc"));
    this.counter = settings.counter && bindCounter(settings.counter, this.periodS, binder.at("counter"));
    this.#protectionBytes = Math.max(this.checksum?.endByte ?? 0, this.counter?.signal.field.endByte ?? 0);
    this.#inputs = this.mappings.flatMap(({ inputs, isOptional }) => (isOptional ? [] : inputs));
    this.#wholeBytes = Math.max(this.message.length, ...this.#inputs.map(({ field }) => field.endByte));
  }

  /** The same message, of which only some quantities are read. */
  reading(isRead: (quantity: Quantity) => boolean): ProfileMessage {
    if (this.quantities.every(isRead)) return this;
    const signals = this.#signals.filter(({ settings }) => isRead(settings.quantity));
    return new ProfileMessage(this.#settings, signals, this.ids, this.#binder);
  }

  /** Writes the counter, which may run on past its modulus, and then the CRC. */
  seal(data: Uint8Array, counter: number): void {
    this.counter?.signal.writeRaw(data, counter % this.counter.modulus);
    this.checksum?.write(data);
  }

  /** Whether the frame ends before something that the profile reads. DBCs often overstate a length. */
  isShort(data: Uint8Array): boolean {
    if (data.length >= this.#wholeBytes) return false;
    return data.length < this.#protectionBytes || this.#inputs.some((signal) => isCutOff(signal, data));
  }
}

function isCutOff(signal: Signal, data: Uint8Array): boolean {
  const multiplexer = signal.selector?.multiplexer;
  if (multiplexer && isCutOff(multiplexer, data)) return true;
  if (data.length >= signal.field.endByte) return false;
  return !multiplexer || (multiplexer.isPresent(data) && signal.isSelectedBy(multiplexer.readRaw(data)));
}

function bindCounter(
  settings: NonNullable<MessageSettings["counter"]>,
  periodS: number | undefined,
  binder: Binder,
): Counter {
  const signal = binder.at("signal").protectionSignal(settings.signal);
  const most = signal.rawMax + 1;
  const modulus = settings.modulus ?? most;
  if (modulus > most) binder.at("modulus").refuse(`${signal.name} can hold only ${most} values`);
  // Only a long counter tells an old frame from a gap.
  const refusesBehind = settings.refusesBehind ?? (modulus >= 8 ? 3 : 0);
  if (2 * refusesBehind >= modulus)
    binder.at("refusesBehind").refuse(`must be under half the modulus of ${modulus}`);
  return {
    signal,
    modulus,
    refusesBehind,
    periodS: periodS ?? binder.refuse("a message with a counter needs a periodS"),
  };
}
