import { type Pack, packInfo } from "@cellwarden/config";
import { asStale, type PackInfo, type PackState, type Reading } from "@cellwarden/proto";
import type { NatsBus } from "./nats/nats-bus.ts";
import { monotonicS, PackClock } from "./pack-clock.ts";

/** The parts of a pack's state. Each is also the name of its topic. */
export const STATE_PARTS = [
  "bridge",
  "hv",
  "cells",
  "thermal",
  "soc",
  "balancing",
  "impedance",
  "supervisor",
] as const;

export type StatePart = (typeof STATE_PARTS)[number];

interface Watched {
  info: PackInfo;
  readonly silentAfterS: number;
  readonly clock: PackClock;
  readonly heard: Map<StatePart, { message: object; atS: number }>;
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
    return [...this.#packs.values()].map(({ info }) => info);
  }

  /** The pack's clock, for stamping a request. */
  clockS(packId: string): number | undefined {
    return this.#packs.get(packId)?.clock.nowS();
  }

  /** Called for every message, so a listener does little more than take note. */
  onChange(listener: (packId: string, part: StatePart) => void): () => void {
    this.#listeners.add(listener);
    return () => this.#listeners.delete(listener);
  }

  state(packId: string): PackState | undefined {
    const watched = this.#packs.get(packId);
    if (!watched) return undefined;
    const state: PackState = { pack: watched.info, unixS: Date.now() / 1000, staleParts: [] };
    const nowS = monotonicS();
    for (const [part, { message, atS }] of watched.heard) {
      const isSilent = nowS - atS > watched.silentAfterS;
      if (isSilent) state.staleParts.push(part);
      Object.assign(state, { [part]: isSilent ? withStaleReadings(message) : message });
    }
    return state;
  }

  #add(info: PackInfo, silentAfterS: number): void {
    this.#packs.set(info.id, { info, silentAfterS, clock: new PackClock(), heard: new Map() });
  }

  #hear(part: StatePart, message: NonNullable<PackState[StatePart]>): void {
    const bridge = "clockId" in message ? message : undefined;
    if (bridge && !this.#packs.has(bridge.packId) && this.#packs.size < MAX_PACKS) {
      this.#add(bridge.pack, DEFAULT_SILENT_AFTER_S);
    }
    const watched = this.#packs.get(message.packId);
    if (!watched) return;
    if (bridge) {
      watched.info = bridge.pack;
      watched.clock.follow(bridge);
    }
    watched.heard.set(part, { message, atS: monotonicS() });
    for (const listener of this.#listeners) listener(message.packId, part);
  }
}

function withStaleReadings(value: unknown): unknown {
  if (typeof value !== "object" || value === null) return value;
  if (Array.isArray(value)) return value.map(withStaleReadings);
  if ("quality" in value) return asStale(value as Reading);
  // A fault's evidence is a record of the past, and does not age.
  const entries = Object.entries(value);
  return Object.fromEntries(
    entries.map(([key, each]) => [key, key === "evidence" ? each : withStaleReadings(each)]),
  );
}
