import { HistoryUnavailable, SkippedEvents, Store } from "@cellwarden/history";
import { monotonicS, type ServiceContext } from "@cellwarden/runtime";

const LOOK_EVERY_S = 10;

/** In the background, adds to a fleet's copy the events that it skipped after a gateway's power cut. */
export class EventRecovery {
  readonly #context: ServiceContext;
  readonly #packId: string;
  readonly #skipped: SkippedEvents;
  #dueS = 0;

  constructor(context: ServiceContext, packId: string, gatewayDomain: string) {
    const storeIn = (domain: string | undefined): Store => new Store(context.bus, { domain });
    this.#context = context;
    this.#packId = packId;
    this.#skipped = new SkippedEvents(storeIn(gatewayDomain), storeIn(context.settings.nats.domain), packId);
  }

  tick(): void {
    if (monotonicS() >= this.#dueS) void this.#recover();
  }

  async #recover(): Promise<void> {
    const { bus, log } = this.#context;
    this.#dueS = Number.POSITIVE_INFINITY;
    try {
      const records = await this.#skipped.find();
      for (const record of records) bus.outbox.post(record);
      if (records.length > 0)
        log.warn(`${this.#packId}: its gateway lost records; ${records.length} later events are copied late`);
    } catch (error) {
      // A gateway is often out of reach.
      if (!(error instanceof HistoryUnavailable)) throw error;
    }
    this.#dueS = monotonicS() + LOOK_EVERY_S;
  }
}
