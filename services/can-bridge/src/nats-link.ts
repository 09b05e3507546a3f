import type { CanFrame } from "@cellwarden/can";
import { monotonicS, type NatsBus } from "@cellwarden/runtime";
import { bootClock } from "./boot-clock.ts";
import type { Link, Traffic } from "./link.ts";

/** A simulated pack's cable over NATS, for machines that have no vcan. */
export class NatsLink implements Link {
  readonly clock = bootClock();
  readonly nowS = monotonicS;
  readonly #packId: string;
  readonly #bus: NatsBus;
  #unsubscribe: (() => void) | undefined;

  constructor(packId: string, bus: NatsBus) {
    this.#packId = packId;
    this.#bus = bus;
  }

  async start(take: (traffic: Traffic) => void): Promise<void> {
    this.#unsubscribe = this.#bus.subscribe(this.#packId, "wire.in", take);
  }

  send(frames: CanFrame[]): number {
    this.#bus.publish({ topic: "wire.out", message: { packId: this.#packId, frames } });
    return this.#bus.connected ? 0 : frames.length;
  }

  async stop(): Promise<void> {
    this.#unsubscribe?.();
  }
}
