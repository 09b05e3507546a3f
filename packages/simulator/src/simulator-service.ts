import type { CanFrame } from "@cellwarden/can";
import type { Pack } from "@cellwarden/config";
import type { Envelope } from "@cellwarden/proto";
import { type Core, LiveCore, monotonicS, type NatsBus, type Service } from "@cellwarden/runtime";
import { simulate } from "./simulated-bank.ts";
import { Sockets } from "./sockets.ts";

export interface SimulatorLinks {
  /** The frames cross this CAN interface, and the pack's others. Without one they cross NATS. */
  readonly interface?: string;
  /** Also brings faults to inject. */
  readonly bus?: NatsBus;
}

/** Runs a simulated pack or bank in real time, on its own clock like real hardware. */
export class SimulatorService implements Service {
  readonly simulated: Core;
  readonly #packId: string;
  readonly #bus: NatsBus | undefined;
  readonly #sockets: Sockets | undefined;
  readonly #live: LiveCore;
  readonly #unsubscribes: (() => void)[] = [];

  constructor(pack: Pack, links: SimulatorLinks) {
    this.simulated = simulate(pack, monotonicS());
    this.#packId = pack.id;
    this.#bus = links.bus;
    this.#sockets = links.interface === undefined ? undefined : new Sockets(pack, links.interface);
    this.#live = new LiveCore(this.simulated, {
      nowS: monotonicS,
      send: (envelope) => this.#send(envelope),
      fail: (error) => {
        throw error;
      },
    });
  }

  async start(): Promise<void> {
    const packId = this.#packId;
    const onFrame = (frame: CanFrame): void =>
      this.#live.deliver({ topic: "wire.out", message: { packId, frames: [frame] } });
    await this.#sockets?.start(onFrame);
    for (const topic of this.simulated.subscriptions.filter(
      (each) => !this.#sockets || each !== "wire.out",
    )) {
      const deliver = (message: unknown): void => this.#live.deliver({ topic, message } as Envelope);
      if (this.#bus) this.#unsubscribes.push(this.#bus.subscribe(packId, topic, deliver));
    }
    for (const { packId: stringId, topic } of this.simulated.overhears ?? []) {
      const overhear = (message: unknown): void => this.#live.overhear({ topic, message } as Envelope);
      if (this.#bus) this.#unsubscribes.push(this.#bus.subscribe(stringId, topic, overhear));
    }
    this.#live.start();
  }

  async stop(): Promise<void> {
    for (const unsubscribe of this.#unsubscribes.splice(0)) unsubscribe();
    this.#live.stop();
    this.#sockets?.stop();
  }

  #send(envelope: Envelope): void {
    if (!this.#sockets) this.#bus?.publish(envelope);
    else if (envelope.topic === "wire.in")
      for (const frame of envelope.message.frames) this.#sockets.send(frame);
  }
}
