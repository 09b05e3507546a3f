const PADDING = 0xff;
// The Leaf's own pace, as recorded, and how long it waits for flow control.
const GAP_S = 0.01;
const FLOW_CONTROL_WITHIN_S = 1;
const EPSILON_S = 1e-6;

function padded(head: readonly number[], bytes: Uint8Array): Uint8Array {
  const frame = new Uint8Array(8).fill(PADDING);
  frame.set([...head, ...bytes]);
  return frame;
}

/** Sends one long ISO-TP reply at a time, as far as the tester's flow control allows. */
export class IsoTpSender {
  #rest: Uint8Array[] = [];
  #allowed = 0;
  #gapS = GAP_S;
  #lastS = 0;

  /** Gives the first frame. What is left of an earlier reply is dropped. */
  begin(payload: Uint8Array, nowS: number): Uint8Array {
    this.#rest = [];
    this.#allowed = 0;
    this.#lastS = nowS;
    if (payload.length < 8) return padded([payload.length], payload);
    for (let at = 6; at < payload.length; at += 7)
      this.#rest.push(padded([0x20 | ((this.#rest.length + 1) % 16)], payload.subarray(at, at + 7)));
    return padded([0x10 | (payload.length >> 8), payload.length & 0xff], payload.subarray(0, 6));
  }

  followFlowControl([status, blockSize = 0, gapMs = 0]: Uint8Array, nowS: number): void {
    if (this.#allowed > 0) return;
    if (status === 0x32 || nowS - this.#lastS > FLOW_CONTROL_WITHIN_S) this.#rest = [];
    this.#allowed = status === 0x30 ? Math.min(blockSize || Infinity, this.#rest.length) : 0;
    this.#gapS = Math.max(GAP_S, gapMs < 0x80 ? gapMs / 1000 : 0);
    this.#lastS = nowS;
  }

  due(nowS: number): Uint8Array[] {
    // In real time, a frame can be received later than the step that follows it.
    const gaps = Math.max(0, Math.floor((nowS - this.#lastS + EPSILON_S) / this.#gapS));
    const count = Math.min(this.#allowed, gaps);
    this.#allowed -= count;
    this.#lastS += count * this.#gapS;
    return this.#rest.splice(0, count);
  }
}
