import { type Pack, packInfo } from "@cellwarden/config";
import type { PackInfo, PackState } from "@cellwarden/proto";
import { monotonicS, type NatsBus, PackClock } from "@cellwarden/runtime";
import { LatestMessages } from "../latest-messages.ts";
import { type PartMessage, STATE_PARTS, type StatePart } from "../parts.ts";

interface Watched {
  readonly messages: LatestMessages;
  readonly clock: PackClock;
}

const DEFAULT_SILENT_AFTER_S = 3;
const MAX_PACKS = 10_000;

/** The latest state of some packs as heard on NATS, for the services that show it to the outside. */
export class LiveView {
  readonly #bus: NatsBus;
  readonly #discover: boolean;
  readonly #packs = new Map<string, Watched>();
  readonly #listeners = new Set<(packId: string, part: StatePart) => void>();
  readonly #unsubscribes: (() => void)[] = [];

  /** With `discover`, it also takes in every pack whose bridge it hears, as a fleet's server does. */
  constructor(bus: NatsBus, packs: readonly Pack[], { discover = false } = {}) {
    this.#bus = bus;
    this.#discover = discover;
    for (const pack of packs) this.#add(packInfo(pack), pack.timing.serviceLostS);
  }

  start(): void {
    for (const packId of this.#discover ? ["*"] : this.#packs.keys()) {
      for (const part of STATE_PARTS) {
        this.#unsubscribes.push(this.#bus.subscribe(packId, part, (message) => this.#hear(part, message)));
      }
    }
  }

  stop(): void {
    for (const unsubscribe of this.#unsubscribes.splice(0)) unsubscribe();
  }

  packs(): PackInfo[] {
    return [...this.#packs.values()].map(({ messages }) => messages.pack);
  }

  /** The pack's clock, for stamping a request. */
  clockS(packId: string): number | undefined {
    return this.#packs.get(packId)?.clock.nowS();
  }

  /** The listener is called for every message, so it must be quick. */
  onChange(listener: (packId: string, part: StatePart) => void): () => void {
    this.#listeners.add(listener);
    return () => this.#listeners.delete(listener);
  }

  state(packId: string): PackState | undefined {
    return this.#packs.get(packId)?.messages.stateAt(monotonicS(), Date.now() / 1000);
  }

  #add(info: PackInfo, silentAfterS: number): void {
    this.#packs.set(info.id, { messages: new LatestMessages(info, silentAfterS), clock: new PackClock() });
  }

  #hear(part: StatePart, message: PartMessage): void {
    const bridge = "clockId" in message ? message : undefined;
    if (bridge && !this.#packs.has(bridge.packId) && this.#packs.size < MAX_PACKS) {
      this.#add(bridge.pack, DEFAULT_SILENT_AFTER_S);
    }
    const watched = this.#packs.get(message.packId);
    if (!watched) return;
    if (bridge) watched.clock.follow(bridge);
    watched.messages.hear(part, message, monotonicS());
    for (const listener of this.#listeners) listener(message.packId, part);
  }
}
