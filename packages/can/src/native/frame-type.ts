import type { Message, Signal } from "../dbc/index.ts";
import type { CanFrame } from "../frame.ts";
import type { Profile, ProfileMessage } from "../profile/index.ts";

/** Reads and writes one message of a profile by its signals' names, and keeps the counter of what it writes. */
export class FrameType<Name extends string> {
  readonly #message: Message;
  readonly #described: ProfileMessage | undefined;
  readonly #signals: readonly (readonly [Name, Signal])[];
  #counter = 0;

  constructor(profile: Profile, messageName: string, signalNames: readonly Name[]) {
    this.#message = profile.database.message(messageName);
    this.#described = profile.messages.find(({ message }) => message === this.#message);
    this.#signals = signalNames.map((name) => [name, this.#message.signal(name)]);
  }

  matches({ id, extended, data, port }: CanFrame): boolean {
    const message = this.#message;
    // Our own boards are always on a pack's first interface.
    return !port && id === message.id && extended === message.extended && data.length >= message.length;
  }

  /** The signals of a frame of this type; undefined for any other frame. */
  read(frame: CanFrame): Record<Name, number> | undefined {
    if (!this.matches(frame)) return undefined;
    const values = {} as Record<Name, number>;
    for (const [name, signal] of this.#signals) values[name] = signal.read(frame.data);
    return values;
  }

  /** The next frame, with its counter and CRC. A value out of range saturates, so infinity gives all ones. */
  write(values: Readonly<Record<Name, number | boolean>>, timeS: number): CanFrame {
    const { id, extended, fd, length } = this.#message;
    const data = new Uint8Array(length);
    for (const [name, signal] of this.#signals) signal.write(data, Number(values[name]));
    this.#described?.seal(data, this.#counter++);
    return { timeS, id, extended, fd, remote: false, error: false, data };
  }
}
