import type { Counter } from "./profile-message.ts";

// Three lost frames bring a 2-bit counter back to the same value, so the silence must be noticed within four periods.
const SILENT_PERIODS = 3;

/** Follows the alive counter of one message. */
export class AliveCounterCheck {
  readonly #counter: Counter;
  #accepted = -1;
  #seen = -1;
  #seenAtS = 0;
  #timesSeen = 0;

  constructor(counter: Counter) {
    this.#counter = counter;
  }

  /** How many frames were lost before this one, or -1 if it must be refused. */
  follow(data: Uint8Array, timeS: number): number {
    const { signal, modulus, periodS, refusesBehind } = this.#counter;
    const value = signal.readRaw(data);
    const wasSilent = Math.abs(timeS - this.#seenAtS) > SILENT_PERIODS * periodS;
    this.#timesSeen = value === this.#seen ? this.#timesSeen + 1 : 1;
    this.#seen = value;
    this.#seenAtS = timeS;
    // A repeated counter is accepted only once after a silence. Otherwise a frozen sender that pauses would look like
    // one that has restarted.
    if (value >= modulus || this.#timesSeen > 2) return -1;
    const lost = this.#accepted < 0 ? 0 : (value - this.#accepted - 1 + modulus) % modulus;
    const behind = modulus - 1 - lost;
    if (!wasSilent && behind <= refusesBehind) return -1;
    this.#accepted = value;
    return lost;
  }
}
