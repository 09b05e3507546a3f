import { freeMegabytesAt, type Service, type ServiceContext } from "@cellwarden/runtime";
import { EventRecovery } from "./event-recovery.ts";
import { isShortOfRoom } from "./judge-storage.ts";
import { PackRecorder } from "./pack-recorder.ts";
import { StreamKeeper } from "./stream-keeper.ts";

const TICK_MS = 500;

/** It starts before the supervisor, so nothing here waits for JetStream or the disk. */
class Recorder implements Service {
  readonly #dataDir: string;
  readonly #reserveMegabytes: number;
  readonly #keepers: StreamKeeper[] = [];
  readonly #recoveries: EventRecovery[] = [];
  readonly #recorders: PackRecorder[] = [];
  #timer: NodeJS.Timeout | undefined;
  #freeMegabytes: number | undefined;
  #isMeasuring = false;

  constructor(context: ServiceContext) {
    const { gateways, reserveMegabytes } = context.settings.recorder;
    this.#reserveMegabytes = reserveMegabytes;
    this.#dataDir = context.dataDir;
    for (const { domain, packs } of gateways) {
      for (const packId of packs) {
        this.#keepers.push(new StreamKeeper(context, packId, domain));
        this.#recoveries.push(new EventRecovery(context, packId, domain));
      }
    }
    for (const pack of context.packs) {
      // A gateway's pack is recorded there, and only copied here.
      if (gateways.some(({ packs }) => packs.includes(pack.id))) continue;
      const keeper = new StreamKeeper(context, pack.id);
      this.#keepers.push(keeper);
      this.#recorders.push(new PackRecorder(pack, context, keeper));
    }
  }

  async start(): Promise<void> {
    for (const recorder of this.#recorders) recorder.start();
    this.#timer = setInterval(() => this.#tick(), TICK_MS);
    this.#tick();
  }

  async stop(): Promise<void> {
    clearInterval(this.#timer);
    await Promise.all(this.#recorders.map((recorder) => recorder.stop()));
  }

  #tick(): void {
    if (!this.#isMeasuring) void this.#measureDisk();
    const isShort = isShortOfRoom({ freeMegabytes: this.#freeMegabytes }, this.#reserveMegabytes);
    for (const keeper of this.#keepers) keeper.tick(isShort);
    for (const recovery of this.#recoveries) recovery.tick();
    for (const recorder of this.#recorders) recorder.tick(this.#freeMegabytes);
  }

  // Only one call runs at a time, or a disk that hangs would block every thread of the pool.
  async #measureDisk(): Promise<void> {
    this.#isMeasuring = true;
    this.#freeMegabytes = await freeMegabytesAt(this.#dataDir);
    this.#isMeasuring = false;
  }
}

export function createRecorder(context: ServiceContext): Service {
  return new Recorder(context);
}
