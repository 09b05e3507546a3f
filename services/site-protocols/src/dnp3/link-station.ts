import type { Frame } from "./link-frame.ts";

const FROM_MASTER = 0x80;
const PRIMARY = 0x40;
const COUNT_BIT = 0x20;
const COUNT_IS_VALID = 0x10;
const FUNCTION = 0x0f;
const ASKED = { reset: 0, test: 2, confirmedData: 3, unconfirmedData: 4, status: 9 };
const REPLY = { ack: 0, nack: 1, status: 11, notSupported: 15 };

/** The control byte of all that an outstation sends by itself. Over TCP, it asks for no link confirmation. */
export const UNCONFIRMED_DATA = PRIMARY | ASKED.unconfirmedData;

/** The control byte of the reply that a frame calls for, and the data that it delivers. */
export interface Reception {
  readonly reply?: number;
  readonly data?: Buffer;
}

/** The link layer's secondary station, which answers a master's frames. */
export class LinkStation {
  /** Undefined until the master resets the link. */
  #expectedCount: boolean | undefined;

  receive({ control, data }: Frame): Reception {
    if (!(control & FROM_MASTER && control & PRIMARY)) return {};
    const asked = control & FUNCTION;
    const isCounted = asked === ASKED.test || asked === ASKED.confirmedData;
    if (isCounted !== Boolean(control & COUNT_IS_VALID)) return {};
    switch (asked) {
      case ASKED.unconfirmedData:
        return { data };
      case ASKED.status:
        return { reply: REPLY.status };
      case ASKED.reset:
        this.#expectedCount = true;
        return { reply: REPLY.ack };
      case ASKED.test:
        return this.#count(control, {});
      case ASKED.confirmedData:
        return this.#count(control, { data });
      default:
        return { reply: REPLY.notSupported };
    }
  }

  // A frame with the previous count is a repeat, whose acknowledgement was lost.
  #count(control: number, ifNew: Reception): Reception {
    if (this.#expectedCount === undefined) return { reply: REPLY.nack };
    if (Boolean(control & COUNT_BIT) !== this.#expectedCount) return { reply: REPLY.ack };
    this.#expectedCount = !this.#expectedCount;
    return { ...ifNew, reply: REPLY.ack };
  }
}
