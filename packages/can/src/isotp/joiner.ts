const SINGLE = 0;
const FIRST = 1;
const CONSECUTIVE = 2;
// ISO 15765-2 gives the next consecutive frame a second to arrive.
const FRAME_TIMEOUT_S = 1;

export const startsWith = (bytes: Uint8Array, start: Uint8Array): boolean =>
  start.every((byte, at) => byte === bytes[at]);

interface Transfer {
  readonly payload: Uint8Array;
  filled: number;
  frames: number;
  last: Uint8Array;
  lastS: number;
}

/** Joins one sender's ISO-TP frames into payloads. A payload with a lost or misplaced frame is dropped whole. */
export class Joiner {
  /** The start of the payload, if the latest frame began one. */
  begun: Uint8Array | undefined;
  readonly #addressBytes: number;
  #transfer: Transfer | undefined;

  /** With extended addressing, each frame's first byte names its receiver. */
  constructor(isAddressed: boolean) {
    this.#addressBytes = isAddressed ? 1 : 0;
  }

  drop(): void {
    this.#transfer = undefined;
  }

  /** Returns the payload that this frame completes. */
  take(data: Uint8Array, timeS: number): Uint8Array | undefined {
    this.begun = undefined;
    const control = data[this.#addressBytes];
    if (control === undefined || data.length > 8) return undefined;
    const [kind, low] = [control >> 4, control & 0xf];
    const body = data.subarray(this.#addressBytes + 1);
    if (kind === CONSECUTIVE) return this.#extend(low, data, body, timeS);
    if (kind > FIRST) return undefined;
    this.drop();
    if (kind === SINGLE) {
      if (low > 0 && low <= body.length) this.begun = body.subarray(0, low);
      return this.begun;
    }
    const length = (low << 8) | (body[0] ?? 0);
    if (data.length < 8 || length <= body.length) return undefined;
    this.begun = body.subarray(1);
    const payload = new Uint8Array(length);
    payload.set(this.begun);
    this.#transfer = { payload, filled: this.begun.length, frames: 1, last: data, lastS: timeS };
    return undefined;
  }

  #extend(sequence: number, data: Uint8Array, body: Uint8Array, timeS: number): Uint8Array | undefined {
    const transfer = this.#transfer;
    // A CAN controller repeats a frame whose last bit was disturbed, although others have taken it.
    if (!transfer || startsWith(data, transfer.last)) return undefined;
    const { payload, filled, frames, last, lastS } = transfer;
    const wanted = payload.length - filled;
    const follows =
      sequence === frames % 16 &&
      Math.abs(timeS - lastS) <= FRAME_TIMEOUT_S &&
      startsWith(data, last.subarray(0, this.#addressBytes)) &&
      (data.length === 8 || body.length >= wanted);
    if (!follows || body.length >= wanted) this.drop();
    if (!follows) return undefined;
    payload.set(body.subarray(0, wanted), filled);
    Object.assign(transfer, { filled: filled + body.length, frames: frames + 1, last: data, lastS: timeS });
    return body.length >= wanted ? payload : undefined;
  }
}
