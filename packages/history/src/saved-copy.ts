import { SavedState } from "@cellwarden/proto";
import type { NatsBus } from "@cellwarden/runtime";
import { Store, type StoreOptions } from "./store.ts";
import { recordFor } from "./stream-records.ts";
import { storedSubject, streamOf } from "./streams.ts";

// A service's start waits for this, and only when it has no sound file.
const READ_WITHIN_MS = 1000;

/** JetStream's copy of one service's saved state. */
export class SavedCopy {
  readonly #bus: NatsBus;
  readonly #store: Store;
  readonly #packId: string;
  readonly #service: string;

  constructor(bus: NatsBus, { domain }: StoreOptions, packId: string, service: string) {
    this.#bus = bus;
    this.#store = new Store(bus, { domain, timeoutMs: READ_WITHIN_MS });
    this.#packId = packId;
    this.#service = service;
  }

  async read(): Promise<string | undefined> {
    const subject = storedSubject(this.#packId, "saved", this.#service);
    const found = await this.#store.get(
      streamOf(this.#packId, "saved"),
      { last_by_subj: subject },
      SavedState,
    );
    return found?.message.json;
  }

  write(json: string): void {
    const data = SavedState.encode({ packId: this.#packId, service: this.#service, json });
    this.#bus.outbox.post({ ...recordFor(this.#packId, "saved", [this.#service], data), supersedes: true });
  }
}
