import { setMaxListeners } from "node:events";
import { join } from "node:path";
import { HistoryReader } from "@cellwarden/history";
import { monotonicS, type Service, type ServiceContext, StateFiles } from "@cellwarden/runtime";
import type { LiveView } from "@cellwarden/view/live";
import { z } from "zod";
import { type Alarm, alarmFor, alarmOfEvent, type PackName } from "./alarm.ts";
import { Backlog, backlogSchema } from "./backlog.ts";
import { Delivery } from "./delivery.ts";
import { FlapGuard, flapsSchema } from "./flap-guard.ts";
import { type Follower, followEvents } from "./follow-events.ts";
import { StateWatch } from "./state-watch.ts";
import { webhooksOf } from "./webhook.ts";

const STEP_MS = 500;
const REMEMBERED_IDS = 500;
// Room for the faults that each pack can show at once.
const IDS_PER_PACK = 50;
// A cursor that has passed no alarm can be left behind for a while, which spares the flash.
const SAVE_CURSOR_S = 3600;
const LAST_ANSWERS_MS = 2000;

const savedSchema = z.object({
  version: z.literal(1),
  cursors: z.record(z.string(), z.string()),
  seen: z.array(z.string()),
  flaps: flapsSchema,
  backlogs: z.record(z.string(), backlogSchema),
});

export interface Clock {
  nowS(): number;
  unixS(): number;
}

const REAL_CLOCK: Clock = { nowS: monotonicS, unixS: () => Date.now() / 1000 };

/** Reads the packs' alarms from their events and their state, and hands each once to the webhooks that want it. */
export class Alarms implements Service {
  readonly #context: ServiceContext;
  readonly #view: Pick<LiveView, "state">;
  readonly #clock: Clock;
  readonly #files: StateFiles;
  readonly #watches: ReadonlyMap<string, StateWatch>;
  readonly #stopping = new AbortController();
  #cursors = new Map<string, string>();
  #seen = new Set<string>();
  #flaps = new FlapGuard();
  #deliveries: Delivery[] = [];
  #saveAtS = Infinity;
  #timer: NodeJS.Timeout | undefined;

  constructor(context: ServiceContext, view: Pick<LiveView, "state">, clock = REAL_CLOCK) {
    this.#context = context;
    this.#view = view;
    this.#clock = clock;
    // Not under `state`, which the systemd unit hides from this service.
    this.#files = new StateFiles(join(context.dataDir, "alarms", "queue"), context.log);
    this.#watches = new Map(context.packs.map(({ id }) => [id, new StateWatch()]));
  }

  async start(): Promise<void> {
    const { settings, packs, bus, log } = this.#context;
    const { signal } = this.#stopping;
    const webhooks = webhooksOf(settings, packs);
    const { state, lost } = await this.#files.load();
    const saved = savedSchema.safeParse(state).data;
    const backlogs = new Map(Object.entries(saved?.backlogs ?? {}));
    const surroundings = { log, signal, nowS: () => this.#clock.nowS(), changed: () => this.#saveWithin(0) };
    this.#deliveries = webhooks.map(
      (webhook) => new Delivery(webhook, new Backlog(backlogs.get(webhook.name)), surroundings),
    );
    this.#cursors = new Map(Object.entries(saved?.cursors ?? {}));
    this.#seen = new Set(saved?.seen);
    this.#flaps = new FlapGuard(saved?.flaps);

    setMaxListeners(0, signal);
    const history = new HistoryReader(bus, { domain: settings.nats.domain, signal });
    for (const pack of packs) {
      if (!saved && (lost || state !== undefined))
        this.#noteLoss(pack, "the saved queue of alarms cannot be read");
      void followEvents(history, pack.id, this.#cursors.get(pack.id), {
        take: this.#takerFor(pack),
        log,
        signal,
      });
    }
    this.#timer = setInterval(() => void this.step(), STEP_MS);
  }

  async stop(): Promise<void> {
    clearInterval(this.#timer);
    // A request that is cut off would be sent twice.
    const cutOff = setTimeout(() => this.#stopping.abort(), LAST_ANSWERS_MS);
    await this.#deliver();
    clearTimeout(cutOff);
    this.#stopping.abort();
    if (this.#saveAtS < Infinity) this.#save();
    await this.#files.close();
  }

  addresses(): string[] {
    return [`Alarms: to ${this.#deliveries.map(({ webhook }) => webhook.name).join(", ")}`];
  }

  /** Does all that is due, and resolves when the receivers have answered. */
  async step(): Promise<void> {
    const nowS = this.#clock.nowS();
    for (const [packId, watch] of this.#watches) {
      const state = this.#view.state(packId);
      for (const alarm of state ? watch.look(state, nowS) : []) this.#admit(alarm);
    }
    for (const alarm of this.#flaps.due(this.#clock.unixS())) this.#enqueue(alarm);
    if (nowS >= this.#saveAtS) this.#save();
    await this.#deliver();
  }

  #deliver(): Promise<unknown> {
    return Promise.all(this.#deliveries.map((delivery) => delivery.run()));
  }

  #takerFor(pack: PackName): Follower["take"] {
    return ({ cursor, event, afterLoss }) => {
      const alarm = event && alarmOfEvent(pack, event);
      if (afterLoss) this.#noteLoss(pack, "some events were lost before they could be read");
      if (alarm) this.#admit(alarm);
      this.#cursors.set(pack.id, cursor);
      this.#saveWithin(event ? SAVE_CURSOR_S : 0);
    };
  }

  #noteLoss(pack: PackName, detail: string): void {
    const unixS = this.#clock.unixS();
    const id = `${pack.id}-lost-${Math.round(unixS * 1000)}`;
    const advice = "`cellwarden faults` lists what is active now.";
    this.#admit(
      alarmFor(pack, {
        id,
        kind: "lost",
        severity: "warning",
        summary: "Alarms may have been missed",
        detail,
        advice,
        unixS,
      }),
    );
  }

  #admit(alarm: Alarm): void {
    // Adding it anew keeps a lasting fault from being forgotten.
    const isRepeat = this.#seen.delete(alarm.id);
    this.#seen.add(alarm.id);
    if (isRepeat) return;
    const [oldest = ""] = this.#seen;
    if (this.#seen.size > REMEMBERED_IDS + IDS_PER_PACK * this.#watches.size) this.#seen.delete(oldest);
    for (const passed of this.#flaps.pass(alarm)) this.#enqueue(passed);
    this.#saveWithin(SAVE_CURSOR_S);
  }

  #enqueue(alarm: Alarm): void {
    for (const { webhook, backlog } of this.#deliveries) if (webhook.wants(alarm)) backlog.add(alarm);
    this.#saveWithin(0);
  }

  #saveWithin(seconds: number): void {
    this.#saveAtS = Math.min(this.#saveAtS, this.#clock.nowS() + seconds);
  }

  /** The cursors and the backlogs are saved as one, so after a crash nothing lies between them. */
  #save(): void {
    const saved: z.output<typeof savedSchema> = {
      version: 1,
      cursors: Object.fromEntries(this.#cursors),
      seen: [...this.#seen],
      flaps: this.#flaps.saved,
      backlogs: Object.fromEntries(
        this.#deliveries.map(({ webhook, backlog }) => [webhook.name, backlog.saved]),
      ),
    };
    this.#saveAtS = Infinity;
    this.#files.save(JSON.stringify(saved));
  }
}
