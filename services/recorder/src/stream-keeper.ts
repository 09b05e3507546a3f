import { createStreams, kindsOf, Store, streamOf, TIERS } from "@cellwarden/history";
import { describeFailure, monotonicS, type ServiceContext } from "@cellwarden/runtime";
import { rollUp } from "./roll-up.ts";

const MAINTAIN_EVERY_S = 60;
const RETRY_AFTER_S = 2;

/** In the background, sees that one pack's streams exist, and that its coarse tiers keep up. */
export class StreamKeeper {
  readonly #context: ServiceContext;
  readonly #packId: string;
  readonly #gatewayDomain: string | undefined;
  readonly #store: Store;
  #maintainedS = Number.NEGATIVE_INFINITY;
  #isMaintaining = false;
  #failure: string | undefined;

  /** With `gatewayDomain`, the streams are a fleet's copies of that gateway's. */
  constructor(context: ServiceContext, packId: string, gatewayDomain?: string) {
    this.#context = context;
    this.#packId = packId;
    this.#gatewayDomain = gatewayDomain;
    this.#store = new Store(context.bus, { domain: context.settings.nats.domain });
  }

  /** Why the pack's records are not being stored, if they are not. */
  failure(): string | undefined {
    const { bus, settings } = this.#context;
    const failures = kindsOf(settings, false).map((kind) =>
      bus.outbox.failureOf(streamOf(this.#packId, kind)),
    );
    return this.#failure ?? failures.find((failure) => failure !== undefined);
  }

  /** Short of room, no history is written, so only asking JetStream often shows that it has got stuck. */
  tick(isShortOfRoom: boolean): void {
    const periodS = isShortOfRoom || this.failure() ? RETRY_AFTER_S : MAINTAIN_EVERY_S;
    const isDue = monotonicS() - this.#maintainedS >= periodS;
    if (isDue && !this.#isMaintaining) void this.#maintain();
  }

  async #maintain(): Promise<void> {
    const { bus, settings, log } = this.#context;
    this.#isMaintaining = true;
    try {
      await createStreams(this.#store, settings, this.#packId, this.#gatewayDomain);
      if (this.#gatewayDomain === undefined) await this.#rollUp();
      if (this.#failure) log.info(`${this.#packId}: the streams are in order again`);
      this.#failure = undefined;
    } catch (error) {
      this.#failure = describeFailure(error);
      if (bus.connected) log.warn(`${this.#packId}: cannot record, and will keep trying: ${this.#failure}`);
    }
    this.#maintainedS = monotonicS();
    this.#isMaintaining = false;
  }

  async #rollUp(): Promise<void> {
    const { outbox } = this.#context.bus;
    for (const [at, coarse] of TIERS.entries()) {
      const fine = TIERS[at - 1];
      // While earlier sums still wait in the outbox, the stream does not show how far they got.
      if (!fine || outbox.failureOf(streamOf(this.#packId, coarse.kind))) continue;
      for (const record of await rollUp(this.#store, this.#packId, fine, coarse)) outbox.post(record);
    }
  }
}
