const ANSWER_OFFSET = 0x40;
const REFUSAL = 0x7f;
const PENDING = 0x78;

/** One diagnostic request, and how its good answer begins. */
export interface Question {
  readonly ask: Uint8Array;
  readonly answer: Uint8Array;
}

/** A good answer repeats the request, with 0x40 added to its service. */
export function questionOf(ask: readonly number[]): Question {
  return {
    ask: Uint8Array.from(ask),
    answer: Uint8Array.from(ask, (byte, at) => (at === 0 ? byte + ANSWER_OFFSET : byte)),
  };
}

export const isRefusal = (reply: Uint8Array, { ask }: Question): boolean =>
  reply[0] === REFUSAL && reply[1] === ask[0];

/** The pack has the request, and its answer will follow. */
export const isPending = (reply: Uint8Array): boolean => reply[0] === REFUSAL && reply[2] === PENDING;
