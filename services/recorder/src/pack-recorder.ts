import type { Pack } from "@cellwarden/config";
import { subjectOf } from "@cellwarden/proto";
import { monotonicS, PackClock, type ServiceContext, type StreamRecord } from "@cellwarden/runtime";
import { BlackBoxRecorder } from "./black-box-recorder.ts";
import { isShortOfRoom, judgeStorage, type Storage } from "./judge-storage.ts";
import { PackHistory } from "./pack-history.ts";
import type { StreamKeeper } from "./stream-keeper.ts";

/** Records one pack, and reports storage problems to its supervisor. */
export class PackRecorder {
  readonly #pack: Pack;
  readonly #context: ServiceContext;
  readonly #keeper: StreamKeeper;
  readonly #clock = new PackClock();
  readonly #history: PackHistory;
  readonly #blackBox: BlackBoxRecorder;
  readonly #unsubscribes: (() => void)[] = [];
  #isShortOfRoom = false;
  #lastWorkedS = monotonicS();

  constructor(pack: Pack, context: ServiceContext, keeper: StreamKeeper) {
    const post = (record: StreamRecord): void => context.bus.outbox.post(record);
    this.#pack = pack;
    this.#context = context;
    this.#keeper = keeper;
    // On a nearly full disk the history pauses, which leaves the room to events and black boxes.
    this.#history = new PackHistory(pack, (record) => this.#isShortOfRoom || post(record));
    this.#blackBox = new BlackBoxRecorder(pack, context.settings.recorder.blackBox, post);
  }

  start(): void {
    const { bus } = this.#context;
    const { id } = this.#pack;
    // The frames are kept as they come. Decoding every one would cost more than all else here.
    const frames = bus.connection.subscribe(subjectOf(id, "frames.all"), {
      callback: (failure, message) => failure || this.#blackBox.hear(message.data, this.#clock.nowS()),
    });
    this.#unsubscribes.push(
      () => frames.unsubscribe(),
      ...this.#history.listen(bus),
      bus.subscribe(id, "bridge", (status) => {
        if (this.#clock.follow(status)) void this.#blackBox.reset();
      }),
      bus.subscribe(id, "event", ({ kind, fault }) => {
        if (kind === "fault-raised" && fault?.severity === "critical")
          this.#blackBox.keep(fault, this.#clock.nowS());
      }),
    );
  }

  tick(freeMegabytes: number | undefined): void {
    const { bus, settings } = this.#context;
    const { reserveMegabytes } = settings.recorder;
    const cause = this.#keeper.failure();
    if (cause === undefined) this.#lastWorkedS = monotonicS();
    const failure = cause === undefined ? undefined : { cause, forS: monotonicS() - this.#lastWorkedS };
    const storage: Storage = { freeMegabytes, failure };
    const stampS = this.#clock.nowS();
    this.#isShortOfRoom = isShortOfRoom(storage, reserveMegabytes);
    this.#history.tick();
    this.#blackBox.tick(stampS);
    const findings = judgeStorage(storage, reserveMegabytes);
    bus.publish({ topic: "recorder", message: { packId: this.#pack.id, stampS, findings } });
  }

  async stop(): Promise<void> {
    for (const unsubscribe of this.#unsubscribes.splice(0)) unsubscribe();
    this.#history.close();
    await this.#blackBox.reset();
  }
}
