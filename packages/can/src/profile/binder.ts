import type { Message, Signal } from "../dbc/index.ts";

type Path = readonly string[];

/** A number in a frame: one signal, or several that are joined. */
export type Field = Pick<
  Signal,
  "name" | "bitLength" | "signed" | "float" | "rawMin" | "rawMax" | "isPresent" | "readRaw"
>;

/** A place where a profile and its DBC disagree. */
export class Mismatch extends Error {
  /** The keys that lead to it in the profile. */
  readonly path: Path;

  constructor(cause: string, path: Path) {
    super(cause);
    this.path = path;
  }
}

/** Looks up what one part of a profile names in a message, and knows where that part stands. */
export class Binder {
  readonly message: Message;
  readonly #path: Path;

  constructor(message: Message, path: Path) {
    this.message = message;
    this.#path = path;
  }

  at(...keys: Path): Binder {
    return new Binder(this.message, [...this.#path, ...keys]);
  }

  refuse(cause: string): never {
    throw new Mismatch(cause, this.#path);
  }

  signal(name: string): Signal {
    const { message } = this;
    return (
      message.findSignal(name) ??
      this.refuse(`message ${message.name} has no signal ${name}; ${listNames(message.signals, name)}`)
    );
  }

  /** A CRC or counter, which every frame must carry. */
  protectionSignal(name: string): Signal {
    const signal = this.signal(name);
    const usable = !signal.selector && !signal.float && !signal.signed;
    if (usable && signal.field.endByte <= this.message.length) return signal;
    return this.refuse(`${name} must be an unsigned integer inside the message, and not multiplexed`);
  }

  /** Refuses a signal that lies on another page of a multiplexer than one of the others. */
  requireTogether({ name, selector }: Signal, others: readonly Signal[]): void {
    for (const other of others) {
      if (!selector || other.selector?.multiplexer !== selector.multiplexer) continue;
      const sharesPage = other.selector.ranges.some(([low, high]) =>
        selector.ranges.some(([first, last]) => first <= high && low <= last),
      );
      if (!sharesPage) this.refuse(`${name} and ${other.name} are never in the same frame`);
    }
  }

  /** Data sheets give a signed signal's codes as bit patterns, such as 0x8000, so both forms are taken. */
  rawValues(signal: Field, codes: readonly number[]): number[] {
    return codes.map((code) => {
      const isPattern = signal.signed && code > signal.rawMax && code < 2 ** signal.bitLength;
      const raw = isPattern ? code - 2 ** signal.bitLength : code;
      if (signal.float || (Number.isInteger(raw) && raw >= signal.rawMin && raw <= signal.rawMax)) return raw;
      return this.refuse(`${code} is no raw value of the ${signal.bitLength}-bit signal ${signal.name}`);
    });
  }
}

const MAX_NAMES_SHOWN = 8;

/** Offers the names that exist, those that begin like the wanted one first. */
export function listNames(things: readonly { name: string }[], wanted: string): string {
  const likeness = (name: string): number =>
    [...`${wanted.toLowerCase()}\n`].findIndex((letter, at) => letter !== name[at]?.toLowerCase());
  const names = things.map(({ name }) => name).sort((first, second) => likeness(second) - likeness(first));
  const more = names.length > MAX_NAMES_SHOWN ? ` and ${names.length - MAX_NAMES_SHOWN} more` : "";
  return `it has ${names.slice(0, MAX_NAMES_SHOWN).join(", ") || "none"}${more}`;
}
