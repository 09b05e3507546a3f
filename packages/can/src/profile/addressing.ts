import { type Database, Message } from "../dbc/index.ts";
import { namedAddresses, pgnMasks, SOURCE } from "../dbc/j1939.ts";
import { type IdPattern, WHOLE_ID } from "../frame-table.ts";
import type { Binder } from "./binder.ts";
import type { AddressSettings } from "./schema.ts";

const LAST_STANDARD_ID = 0x7ff;
const CHECKED_ID_BITS = 0xffff;

export const hexId = (id: number): string =>
  `${id < 0 ? "-" : ""}0x${Math.abs(id).toString(16).toUpperCase()}`;

/** A message of the DBC at the id where this pack sends it. */
export interface Placed {
  readonly message: Message;
  readonly ids: IdPattern;
}

/** Works out at which ids a pack sends the messages of its DBC. */
export class Addressing {
  readonly #pgnMasks: ReadonlyMap<number, number>;

  constructor({ messages }: Database) {
    this.#pgnMasks = pgnMasks(messages.filter(({ extended }) => extended).map(({ id }) => id));
  }

  place(binder: Binder, { idOffset = 0, sourceAddress }: AddressSettings, isIdChecked: boolean): Placed {
    const { message } = binder;
    const { extended } = message;
    const source = extended ? sourceAddress : undefined;
    const id = (typeof source === "number" ? (message.id & ~SOURCE) | source : message.id) + idOffset;
    if (id < 0 || id > (extended ? WHOLE_ID : LAST_STANDARD_ID))
      binder.refuse(
        `${message.name} would get the id ${hexId(id)}, which ${extended ? 29 : 11} bits cannot hold`,
      );
    if (isIdChecked && source === "any")
      binder.refuse("its check covers the id, so it needs one sourceAddress");
    const mask = this.#maskOf(message, source) | (isIdChecked ? CHECKED_ID_BITS : 0);
    if ((id ^ message.id) & ~mask)
      binder.refuse(`its id is moved in bits that J1939 does not match here; choose a sourceAddress`);
    return {
      message: id === message.id ? message : new Message({ ...message, id }),
      ids: { id, extended, mask },
    };
  }

  #maskOf({ id, j1939 }: Message, source: AddressSettings["sourceAddress"]): number {
    const byPgn = this.#pgnMasks.get(id) ?? WHOLE_ID;
    if (source !== undefined) return source === "any" ? byPgn & ~SOURCE : byPgn | SOURCE;
    // A neighbour on the bus may send the same PGN, so an address that the DBC names counts.
    return j1939 ? byPgn | namedAddresses(id) : WHOLE_ID;
  }
}
