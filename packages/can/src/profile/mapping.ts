import type { Signal } from "../dbc/index.ts";
import type { Binder, Field } from "./binder.ts";
import { isFlag, MAX_INDEX, type Quantity } from "./quantity.ts";
import type { MappingSettings } from "./schema.ts";
import { joinParts } from "./split-field.ts";

// Rounding to this removes the binary noise of scaling, which would show 77.1 as 77.10000000000001.
const STEPS_PER_UNIT = 1e9;

/** Raw values of a field that have a meaning. */
interface Codes {
  readonly signal: Field;
  readonly codes: readonly number[];
}

/** Turns one signal into one quantity. */
export class Mapping {
  readonly quantity: Quantity;
  readonly signal: Field;
  /** The signal, and the others that reading it takes. */
  readonly inputs: readonly Signal[];
  /** For how long after the sender wakes the signal means nothing. */
  readonly settleS: number;
  /** For how long a flag must keep a new state before that counts. */
  readonly confirmS: number;
  /** Some packs never send the signal, so it is not missed until it has been seen. */
  readonly isOptional: boolean;
  /** What to call a fault flag, or a sensor that is only shown. */
  readonly name: string;
  /** The directions of current that a fault flag forbids. */
  readonly blocks: NonNullable<MappingSettings["blocks"]>;
  /** Values that only a pack of another kind can send, and what to tell its user. */
  readonly mismatch: MappingSettings["mismatch"];
  readonly #notAvailable: readonly Codes[];
  readonly #negativeWhen: Codes | undefined;
  readonly #trueWhen: readonly number[] | undefined;
  readonly #factor: number;
  readonly #offset: number;
  readonly #isMagnitude: boolean;
  readonly #lowest: number;
  readonly #highest: number;
  readonly #indexSignal: Signal | undefined;
  readonly #stride: number;
  readonly #firstIndex: number;

  constructor(name: string, settings: MappingSettings, binder: Binder) {
    const { quantity, sign, scale, offset, index = 0 } = settings;
    const own = binder.signal(name);
    const highBits = settings.highBits.map((part) => binder.at("highBits").signal(part));
    const signal = highBits.length > 0 ? joinParts([own, ...highBits], binder.at("highBits")) : own;
    const codesOf = (key: "notAvailableWhen" | "negativeWhen"): (Codes & { signal: Signal })[] =>
      Object.entries(settings[key]).map(([otherName, codes]) => {
        const place = binder.at(key, otherName);
        const other = place.signal(otherName);
        return { signal: other, codes: place.rawValues(other, codes) };
      });
    const [voiding, [direction]] = [codesOf("notAvailableWhen"), codesOf("negativeWhen")];
    if (direction?.signal.selector && !own.selector)
      binder.at("negativeWhen").refuse(`${direction.signal.name} is not in every frame that holds ${name}`);
    if (direction) binder.at("negativeWhen").requireTogether(direction.signal, [own]);
    this.#negativeWhen = direction;
    this.quantity = quantity;
    this.signal = signal;
    this.settleS = settings.settleS;
    this.confirmS = settings.confirmS;
    this.mismatch = settings.mismatch;
    this.isOptional = settings.optional === true;
    this.name = settings.name ?? name;
    this.blocks = settings.blocks ?? "both";
    this.#notAvailable = [
      { signal, codes: binder.at("notAvailable").rawValues(signal, settings.notAvailable) },
      ...voiding,
    ].filter(({ codes }) => codes.length > 0);
    this.#trueWhen = isFlag(quantity)
      ? binder
          .at(settings.when ? "when" : "closedWhen")
          .rawValues(signal, settings.when ?? settings.closedWhen ?? [1])
      : undefined;
    this.#factor = sign * scale * own.factor;
    this.#offset = sign * scale * own.offset + offset;
    this.#isMagnitude = settings.magnitude;
    [this.#lowest, this.#highest] = settings.range ?? [-Number.MAX_VALUE, Number.MAX_VALUE];
    const fixed = typeof index === "number";
    this.#indexSignal = fixed ? undefined : binder.at("index", "signal").signal(index.signal);
    this.#stride = fixed ? 0 : index.stride;
    this.#firstIndex = fixed ? index : index.offset;
    const others = [
      this.#indexSignal,
      direction?.signal,
      ...voiding.filter(({ codes }) => codes.length > 0).map((each) => each.signal),
    ];
    this.inputs = [...new Set([own, ...highBits, ...others.filter((other) => other !== undefined)])];
  }

  /** The cell or sensor that the frame speaks of, or -1 if it names none that can exist. */
  index(data: Uint8Array): number {
    if (!this.#indexSignal) return this.#firstIndex;
    if (!this.#indexSignal.isPresent(data)) return -1;
    const index = this.#indexSignal.read(data) * this.#stride + this.#firstIndex;
    return Number.isInteger(index) && index >= 0 && index <= MAX_INDEX ? index : -1;
  }

  /** NaN for a not-available code or an implausible value. */
  read(data: Uint8Array): number {
    for (const { signal, codes } of this.#notAvailable) {
      if (signal.isPresent(data) && codes.includes(signal.readRaw(data))) return Number.NaN;
    }
    const raw = this.signal.readRaw(data);
    if (this.#trueWhen) return this.#trueWhen.includes(raw) ? 1 : 0;
    // Adding 0 turns -0 into 0.
    let value = Math.round((raw * this.#factor + this.#offset) * STEPS_PER_UNIT) / STEPS_PER_UNIT + 0;
    if (this.#isMagnitude) value = Math.abs(value);
    else if (this.#negativeWhen) value = directed(value, this.#negativeWhen, data);
    return value >= this.#lowest && value <= this.#highest ? value : Number.NaN;
  }
}

function directed(value: number, { signal, codes }: Codes, data: Uint8Array): number {
  if (!signal.isPresent(data)) return Number.NaN;
  return codes.includes(signal.readRaw(data)) ? 0 - value : value;
}
