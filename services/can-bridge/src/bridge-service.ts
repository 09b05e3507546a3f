import type { Pack } from "@cellwarden/config";
import type { Envelope } from "@cellwarden/proto";
import { LiveCore, type NatsBus, type Service } from "@cellwarden/runtime";
import { Bridge } from "./bridge.ts";
import type { Link } from "./link.ts";

/** The bridge's shell: its link on one side, NATS on the other. */
export class BridgeService implements Service {
  readonly #packId: string;
  readonly #link: Link;
  readonly #bus: NatsBus;
  readonly #bridge: Bridge;
  readonly #live: LiveCore;
  readonly #unsubscribes: (() => void)[] = [];

  constructor(pack: Pack, link: Link, bus: NatsBus) {
    this.#packId = pack.id;
    this.#link = link;
    this.#bus = bus;
    this.#bridge = new Bridge(pack, link.clock, link.stampsFrames);
    this.#live = new LiveCore(this.#bridge, {
      nowS: () => link.nowS(),
      send: (envelope) => {
        if (envelope.topic === "wire.out") this.#bridge.countFailedSends(link.send(envelope.message.frames));
        else bus.publish(envelope);
      },
      // Without its bridge a pack has no measurements, so the process ends and is restarted from outside.
      fail: (error) => {
        throw error;
      },
    });
  }

  async start(): Promise<void> {
    const packId = this.#packId;
    // Frames are taken only from the link, so that a NATS client cannot forge the pack's frames.
    for (const topic of this.#bridge.subscriptions.filter((each) => each !== "wire.in")) {
      const deliver = (message: unknown): void => this.#live.deliver({ topic, message } as Envelope);
      this.#unsubscribes.push(this.#bus.subscribe(packId, topic, deliver));
    }
    // The first heartbeat gives the other services the clock before the first frame reaches them.
    this.#live.start();
    try {
      await this.#link.start(
        (traffic) => this.#live.deliver({ topic: "wire.in", message: { ...traffic, packId } }),
        (count) => this.#bridge.countFloodFrames(count),
      );
    } catch (error) {
      await this.stop();
      throw error;
    }
  }

  async stop(): Promise<void> {
    for (const unsubscribe of this.#unsubscribes.splice(0)) unsubscribe();
    this.#live.stop();
    await this.#link.stop();
  }
}
