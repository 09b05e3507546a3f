import { randomUUID } from "node:crypto";
import type { Pack } from "@cellwarden/config";
import { messageOf } from "@cellwarden/input";
import type { Envelope } from "@cellwarden/proto";
import { type Core, type CoreDefinition, isSaved, type Saved } from "./core.ts";
import { instantAt, LiveCore } from "./live-core.ts";
import { logEvent } from "./log-event.ts";
import { PackClock } from "./pack-clock.ts";
import type { Service } from "./service.ts";
import type { ServiceContext } from "./service-context.ts";
import { type Mirror, StateFiles, statePath } from "./state-files.ts";

const RESTART_AFTER_MS = 1000;

/** The shell of one core for one pack: NATS, the pack's clock and saved state. */
export class CoreService implements Service {
  readonly #definition: CoreDefinition;
  readonly #pack: Pack;
  readonly #context: ServiceContext;
  readonly #files: StateFiles;
  readonly #clock = new PackClock();
  // It outlasts a restart of the core, so the bridge does not take the new core for a rival of the old.
  readonly #instanceId = randomUUID();
  readonly #unsubscribes: (() => void)[] = [];
  #saved: () => Saved = () => ({});
  #live: LiveCore | undefined;
  #restart: NodeJS.Timeout | undefined;

  constructor(definition: CoreDefinition, pack: Pack, context: ServiceContext, mirror?: Mirror) {
    this.#definition = definition;
    this.#pack = pack;
    this.#context = context;
    this.#files = new StateFiles(statePath(context.dataDir, pack.id, definition.name), context.log, mirror);
  }

  async start(): Promise<void> {
    const { bus } = this.#context;
    const saved = await this.#files.load();
    this.#saved = () => saved;
    this.#unsubscribes.push(
      bus.subscribe(this.#pack.id, "bridge", (status) => {
        if (this.#clock.follow(status)) this.#startCore();
      }),
    );
    const { subscriptions, overhears = [] } = this.#startCore();
    for (const topic of subscriptions) {
      const deliver = (message: unknown): void => this.#live?.deliver({ topic, message } as Envelope);
      this.#unsubscribes.push(bus.subscribe(this.#pack.id, topic, deliver));
    }
    for (const { packId, topic } of overhears) {
      const overhear = (message: unknown): void => this.#live?.overhear({ topic, message } as Envelope);
      this.#unsubscribes.push(bus.subscribe(packId, topic, overhear));
    }
  }

  async stop(): Promise<void> {
    for (const unsubscribe of this.#unsubscribes.splice(0)) unsubscribe();
    this.#live?.finish();
    this.#stopCore();
    await this.#files.close();
  }

  #startCore(): Core {
    this.#stopCore();
    const core = this.#definition.create({
      pack: this.#pack,
      saved: this.#saved(),
      instanceId: this.#instanceId,
      startedAt: instantAt(this.#clock.nowS()),
    });
    this.#live = new LiveCore(core, {
      readsFirst: true,
      nowS: () => this.#clock.nowS(),
      send: (envelope) => this.#send(envelope),
      fail: (error) => this.#fail(error),
    });
    this.#live.start();
    return core;
  }

  #stopCore(): void {
    clearTimeout(this.#restart);
    this.#live?.stop();
  }

  #send(envelope: Envelope): void {
    if (isSaved(envelope)) {
      const { json } = envelope.message;
      this.#saved = () => ({ state: JSON.parse(json) });
      this.#files.save(json);
    }
    this.#context.bus.publish(envelope);
    // The command of the same step leaves first, since a write to the log can wait for its reader.
    if (envelope.topic === "event") setImmediate(logEvent, this.#definition.name, envelope.message);
  }

  // A bug in one core must not take the supervisor down with it when they share a process.
  #fail(error: unknown): void {
    const trace = error instanceof Error ? error.stack : String(error);
    this.#context.log.warn(`${this.#pack.id}: starting again after an error: ${trace}`);
    const text = `The ${this.#definition.name} service failed, and is started again: ${messageOf(error)}`;
    this.#context.onCrash?.(text, this.#pack.id);
    this.#restart = setTimeout(() => this.#startCore(), RESTART_AFTER_MS);
  }
}
