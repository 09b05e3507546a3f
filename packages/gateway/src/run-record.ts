import { randomUUID } from "node:crypto";
import { existsSync } from "node:fs";
import { rm } from "node:fs/promises";
import { Event, type EventKind } from "@cellwarden/proto";
import { logEvent, type Service, type ServiceContext, statePath, writeDurably } from "@cellwarden/runtime";

type Context = Pick<ServiceContext, "packs" | "bus" | "dataDir">;

/** Makes events of a gateway's start, stop and crashes. A run that is cut short leaves a mark for the next to find. */
export class RunRecord implements Service {
  readonly #context: Context;
  #marking: Promise<unknown> | undefined;

  constructor(context: Context) {
    this.#context = context;
  }

  async start(): Promise<void> {
    const { packs } = this.#context;
    for (const { id } of packs.filter(({ id }) => existsSync(this.#markOf(id))))
      this.crashed("The gateway's last run ended without a stop: it crashed, was killed or lost power", id);
    this.#record("started", "The gateway started");
    // A slow or full disk must not keep a pack unprotected.
    this.#marking = Promise.allSettled(packs.map(({ id }) => writeDurably(this.#markOf(id), "")));
  }

  async stop(): Promise<void> {
    this.#record("stopped", "The gateway stopped");
    await this.#marking;
    await Promise.allSettled(this.#context.packs.map(({ id }) => rm(this.#markOf(id))));
  }

  /** With no `packId`, it concerns every pack. */
  crashed(text: string, packId?: string): void {
    this.#record("crashed", text, packId);
  }

  #markOf(packId: string): string {
    return statePath(this.#context.dataDir, packId, "running");
  }

  #record(kind: EventKind, text: string, onlyId?: string): void {
    const { packs, bus } = this.#context;
    for (const packId of onlyId ? [onlyId] : packs.map(({ id }) => id)) {
      const message = Event.create({ packId, id: randomUUID(), kind, text, unixS: Date.now() / 1000 });
      bus.publish({ topic: "event", message });
      logEvent("gateway", message);
    }
  }
}
