import type { Pack } from "@cellwarden/config";
import { isBank } from "@cellwarden/config/bank";
import type { Envelope, MessageOf, Topic } from "@cellwarden/proto";
import { type Core, type CoreDefinition, type Instant, isSaved, serves } from "./core.ts";

interface Running {
  readonly packId: string;
  readonly core: Core;
  nextTickS: number;
  /** What has arrived while the core is paused. */
  backlog?: Envelope[];
}

interface Subscriber {
  readonly running: Running;
  /** Undefined where there is only one pack. */
  readonly packId: string | undefined;
}

type Listener = (envelope: Envelope) => void;

// Sums of periods drift by a few bits, and a tick must not slip to the next step for that.
const EPSILON_S = 1e-7;

/**
 * One pack's cores on a virtual clock and an in-memory bus, for replay, scenarios and tests. A bank brings the cores of
 * its strings, whose services are named like `string-a/supervisor`, and a listener then hears them all.
 */
export class VirtualCluster {
  readonly #pack: Pack;
  readonly #services = new Map<string, { pack: Pack; definition: CoreDefinition }>();
  readonly #running = new Map<string, Running>();
  readonly #saved = new Map<string, string | undefined>();
  readonly #listeners = new Map<Topic, Listener[]>();
  readonly #queue: Envelope[] = [];
  #subscribers = new Map<Topic, Subscriber[]>();
  #awake: Running[] = [];
  #now: Instant;
  #unixOffsetS: number;
  #starts = 0;

  constructor(pack: Pack, definitions: readonly CoreDefinition[], startUnixS = 0) {
    this.#pack = pack;
    for (const each of isBank(pack) ? [pack, ...pack.strings] : [pack]) {
      for (const definition of definitions.filter((candidate) => serves(candidate, each)))
        this.#services.set(this.nameOf(each.id, definition.name), { pack: each, definition });
    }
    this.#unixOffsetS = startUnixS;
    this.#now = { packS: 0, unixS: startUnixS };
    for (const name of this.services) this.start(name);
  }

  get now(): Instant {
    return this.#now;
  }

  get services(): string[] {
    return [...this.#services.keys()];
  }

  nameOf(packId: string, service: string): string {
    return packId === this.#pack.id || !isBank(this.#pack) ? service : `${packId}/${service}`;
  }

  listen<T extends Topic>(topic: T, listener: (message: MessageOf<T>) => void): void {
    const listeners = this.#listeners.get(topic) ?? [];
    this.#listeners.set(topic, [...listeners, ({ message }) => listener(message as MessageOf<T>)]);
  }

  /** Delivers a message, and everything that follows from it, at the present instant. */
  publish(envelope: Envelope): void {
    this.#dispatch([envelope]);
  }

  /** Runs every tick that is due up to `packS`, in order of time. */
  advanceTo(packS: number): void {
    for (;;) {
      let next: Running | undefined;
      for (const each of this.#awake) if (!next || each.nextTickS < next.nextTickS - EPSILON_S) next = each;
      if (!next || next.nextTickS > packS + EPSILON_S) break;
      this.#setTime(next.nextTickS);
      next.nextTickS = this.#now.packS + next.core.tickS;
      this.#dispatch(next.core.tick(this.#now));
    }
    this.#setTime(packS);
  }

  /** Moves on without ticking, as if the whole gateway had been suspended. */
  skipTo(packS: number): void {
    this.#setTime(packS);
  }

  stepWallClock(byS: number): void {
    this.#unixOffsetS += byS;
    this.#now = { packS: this.#now.packS, unixS: this.#now.unixS + byS };
  }

  /** Starts a service, or starts it again, with the state that it last saved. */
  start(name: string): void {
    const service = this.#services.get(name);
    if (!service) throw new Error(`${name} does not run for this pack`);
    const { pack, definition } = service;
    const json = this.#saved.get(name);
    const core = definition.create({
      pack,
      saved: json === undefined ? { lost: this.#saved.has(name) } : { state: JSON.parse(json) },
      instanceId: `${name}-${++this.#starts}`,
      startedAt: this.#now,
    });
    this.#running.set(name, { packId: pack.id, core, nextTickS: this.#now.packS });
    this.#index();
  }

  kill(name: string): void {
    this.#running.delete(name);
    this.#index();
  }

  /** Destroys what a service has saved, as a failing disk would. */
  corrupt(name: string): void {
    this.#saved.set(name, undefined);
  }

  pause(name: string): void {
    const running = this.#running.get(name);
    if (running) running.backlog ??= [];
    this.#index();
  }

  /** The core works through its backlog before it ticks, which is the harder case for freshness. */
  resume(name: string): void {
    const running = this.#running.get(name);
    const backlog = running?.backlog;
    if (!running || !backlog) return;
    running.backlog = undefined;
    this.#index();
    this.#dispatch(backlog.flatMap((envelope) => this.#deliver(running, envelope)));
  }

  #deliver({ core, packId }: Running, envelope: Envelope): readonly Envelope[] {
    return core.overhear && core.overhears?.length && envelope.message.packId !== packId
      ? core.overhear(envelope, this.#now)
      : core.receive(envelope, this.#now);
  }

  #setTime(packS: number): void {
    if (packS > this.#now.packS) this.#now = { packS, unixS: packS + this.#unixOffsetS };
  }

  #index(): void {
    this.#awake = [...this.#running.values()].filter(({ backlog }) => !backlog);
    this.#subscribers = new Map();
    for (const running of this.#running.values()) {
      const { subscriptions, overhears = [] } = running.core;
      const ownId = isBank(this.#pack) || overhears.length > 0 ? running.packId : undefined;
      for (const { topic, packId } of [
        ...subscriptions.map((topic) => ({ topic, packId: ownId })),
        ...overhears,
      ])
        this.#subscribers.set(topic, [...(this.#subscribers.get(topic) ?? []), { running, packId }]);
    }
  }

  // First in, first out, so that each sender's messages keep their order, as they do on NATS.
  #dispatch(envelopes: readonly Envelope[]): void {
    const queue = this.#queue;
    const isNested = queue.length > 0;
    for (const envelope of envelopes) queue.push(envelope);
    if (isNested) return;
    for (const envelope of queue) {
      const { packId } = envelope.message;
      if (isSaved(envelope))
        this.#saved.set(this.nameOf(packId, envelope.message.service), envelope.message.json);
      for (const listener of this.#listeners.get(envelope.topic) ?? NOBODY) listener(envelope);
      for (const { running, packId: wanted = packId } of this.#subscribers.get(envelope.topic) ?? NOBODY) {
        if (wanted !== packId) continue;
        if (running.backlog) running.backlog.push(envelope);
        else for (const reply of this.#deliver(running, envelope)) queue.push(reply);
      }
    }
    queue.length = 0;
  }
}

const NOBODY: readonly never[] = [];
