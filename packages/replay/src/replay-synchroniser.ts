import type { CanFrame } from "@cellwarden/can";
import type { Pack } from "@cellwarden/config";
import { CORES } from "@cellwarden/gateway/cores";
import { type Phase, Request } from "@cellwarden/proto";
import { type CoreDefinition, VirtualCluster } from "@cellwarden/runtime";
import { supervisor, supervisorOfClosedPack } from "@cellwarden/supervisor";
import { RecordedControl, type RecordedFault } from "./recorded-control.ts";

const isClosed = (phase: Phase | undefined): boolean => phase === "closed" || phase === "opening";

/** Keeps a replayed supervisor in step with the one that controlled the recorded pack. */
export class ReplaySynchroniser {
  readonly cluster: VirtualCluster;
  readonly #packId: string;
  readonly #control: RecordedControl;
  #recorded: Phase | undefined;
  #replayed: Phase = "open";
  #isSuspended = false;

  constructor(pack: Pack) {
    this.#packId = pack.id;
    this.#control = new RecordedControl(pack);
    const replayedSupervisor: CoreDefinition = {
      ...supervisor,
      // Every restart keeps the same id, or the bridge would treat it as a second supervisor and make it stand by.
      create: (context) =>
        (isClosed(this.#recorded) ? supervisorOfClosedPack : supervisor).create({
          ...context,
          instanceId: "replay",
        }),
    };
    this.cluster = new VirtualCluster(
      pack,
      CORES.map((core) => (core === supervisor ? replayedSupervisor : core)),
    );
    this.cluster.listen("command", ({ phase }) => {
      this.#replayed = phase;
    });
  }

  get recordedFaults(): RecordedFault[] {
    return this.#control.faults;
  }

  follow(frames: readonly CanFrame[]): void {
    const stampS = this.cluster.now.packS;
    for (const action of this.#control.follow(frames, stampS)) {
      const request = { packId: this.#packId, action, requester: "the recording", stampS, ttlS: 1 };
      this.cluster.publish({ topic: "request", message: Request.create(request) });
    }
    const [before, phase] = [this.#recorded, this.#control.phase];
    if (phase === before) return;
    this.#recorded = phase;
    if (phase === "open" || isClosed(phase)) {
      if (this.#isSuspended || (before === undefined && phase !== "open"))
        this.cluster.start(supervisor.name);
      this.#isSuspended = false;
    } else if (this.#replayed === "open" && phase !== "closing-negative") {
      // The replayed supervisor missed the start of this closing, as at the start of a log. It would report the
      // closed contactors as welded, so it is stopped until the sequence ends.
      this.cluster.kill(supervisor.name);
      this.#isSuspended = true;
    }
  }
}
