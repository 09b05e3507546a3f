import type { Pack } from "@cellwarden/config";
import type { Envelope, MessageOf, Topic } from "@cellwarden/proto";
import { type Core, type CoreDefinition, type Instant, isSaved } from "./core.ts";

interface Running {
  readonly core: Core;
  nextTickS: number;
  /** What has arrived while the core is paused. */
  backlog?: Envelope[];
}

type Listener = (envelope: Envelope) => void;

// Sums of periods drift by a few bits, and a tick must not slip to the next step for that.
const EPSILON_S = 1e-7;

/** One pack's cores on a virtual clock and an in-memory bus, for replay, scenarios and tests. */
export class VirtualCluster {
  readonly #pack: Pack;
  readonly #definitions: readonly CoreDefinition[];
  readonly #running = new Map<string, Running>();
  readonly #saved = new Map<string, string | undefined>();
  readonly #listeners = new Map<Topic, Listener[]>();
  readonly #queue: Envelope[] = [];
  #subscribers = new Map<Topic, Running[]>();
  #awake: Running[] = [];
  #now: Instant;
  #unixOffsetS: number;
  #starts = 0;

  constructor(pack: Pack, definitions: readonly CoreDefinition[], startUnixS = 0) {
    this.#pack = pack;
    this.#definitions = definitions.filter((definition) => definition.runsFor(pack));
    this.#unixOffsetS = startUnixS;
    this.#now = { packS: 0, unixS: startUnixS };
    for (const { name } of this.#definitions) this.start(name);
  }

  get now(): Instant {
    return this.#now;
  }

  get services(): string[] {
    return this.#definitions.map(({ name }) => name);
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
    const definition = this.#definitions.find((each) => each.name === name);
    if (!definition) throw new Error(`${name} does not run for this pack`);
    const json = this.#saved.get(name);
    const core = definition.create({
      pack: this.#pack,
      saved: json === undefined ? { lost: this.#saved.has(name) } : { state: JSON.parse(json) },
      instanceId: `${name}-${++this.#starts}`,
      startedAt: this.#now,
    });
    this.#running.set(name, { core, nextTickS: this.#now.packS });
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
    this.#dispatch(backlog.flatMap((envelope) => running.core.receive(envelope, this.#now)));
  }

  #setTime(packS: number): void {
    if (packS > this.#now.packS) this.#now = { packS, unixS: packS + this.#unixOffsetS };
  }

  #index(): void {
    this.#awake = [...this.#running.values()].filter(({ backlog }) => !backlog);
    this.#subscribers = new Map();
    for (const running of this.#running.values()) {
      for (const topic of running.core.subscriptions) {
        this.#subscribers.set(topic, [...(this.#subscribers.get(topic) ?? []), running]);
      }
    }
  }

  // First in, first out, so that each sender's messages keep their order, as they do on NATS.
  #dispatch(envelopes: readonly Envelope[]): void {
    const queue = this.#queue;
    const isNested = queue.length > 0;
    for (const envelope of envelopes) queue.push(envelope);
    if (isNested) return;
    for (const envelope of queue) {
      if (isSaved(envelope)) this.#saved.set(envelope.message.service, envelope.message.json);
      for (const listener of this.#listeners.get(envelope.topic) ?? NOBODY) listener(envelope);
      for (const { core, backlog } of this.#subscribers.get(envelope.topic) ?? NOBODY) {
        if (backlog) backlog.push(envelope);
        else for (const reply of core.receive(envelope, this.#now)) queue.push(reply);
      }
    }
    queue.length = 0;
  }
}

const NOBODY: readonly never[] = [];
