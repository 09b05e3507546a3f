import type { CanFrame } from "@cellwarden/can";
import { subjectOf, Wire } from "@cellwarden/proto";
import { monotonicS, type NatsBus } from "@cellwarden/runtime";
import { bootClock } from "./boot-clock.ts";
import { FrameRateLimiter } from "./frame-rate-limiter.ts";
import type { Link, Traffic } from "./link.ts";

/** A simulated pack's cable over NATS, for machines that have no vcan. */
export class NatsLink implements Link {
  readonly clock = { ...bootClock(), simulated: true };
  readonly nowS = monotonicS;
  readonly #packId: string;
  readonly #bus: NatsBus;
  #unsubscribe: (() => void) | undefined;

  constructor(packId: string, bus: NatsBus) {
    this.#packId = packId;
    this.#bus = bus;
  }

  async start(take: (traffic: Traffic) => void, drop: (count: number) => void): Promise<void> {
    const limiter = new FrameRateLimiter();
    // Decoding is most of a flood's cost, so the frames are counted without it.
    const admits = (data: Uint8Array): boolean => {
      const count = framesIn(data);
      if (limiter.admits(count, monotonicS())) return true;
      drop(count);
      return false;
    };
    const subscription = this.#bus.connection.subscribe(subjectOf(this.#packId, "wire.in"), {
      callback: (failure, { data }) => {
        const traffic = !failure && admits(data) && this.#decode(data);
        if (traffic) take(traffic);
      },
    });
    this.#unsubscribe = () => subscription.unsubscribe();
  }

  send(frames: CanFrame[]): number {
    this.#bus.publish({ topic: "wire.out", message: { packId: this.#packId, frames } });
    return this.#bus.connected ? 0 : frames.length;
  }

  async stop(): Promise<void> {
    this.#unsubscribe?.();
  }

  #decode(data: Uint8Array): Traffic | undefined {
    try {
      return Wire.decode(data);
    } catch {
      this.#bus.dropped++;
      return undefined;
    }
  }
}

const FRAME_TAG = 0x12;

/** Steps over the fields of an encoded `Wire`, none of which is longer than its one length byte can say. */
function framesIn(data: Uint8Array): number {
  let count = 0;
  for (let at = 0; at < data.length; at += 2 + (data[at + 1] ?? 0)) if (data[at] === FRAME_TAG) count++;
  return count;
}
