import type { Pack } from "@cellwarden/config";
import { type Action, type Fault, type Outcome, Request, type SupervisorStatus } from "@cellwarden/proto";
import type { VirtualCluster } from "@cellwarden/runtime";
import type { SimulatedBank, SimulatedPack } from "@cellwarden/simulator";

// Any fixed date would do; the same one makes every run the same.
export const START_UNIX_S = Date.UTC(2030, 0, 1) / 1000;
const REQUEST_TTL_S = 5;

/** What a scenario asks and observes: a pack or a bank, with its simulated hardware. */
export class Subject<Simulated extends SimulatedPack | SimulatedBank = SimulatedPack | SimulatedBank> {
  readonly pack: Pack;
  readonly simulated: Simulated;
  readonly cluster: VirtualCluster;
  /** Every fault that has been raised, and every answer by the id of its request. */
  readonly raised: Fault[] = [];
  readonly outcomes = new Map<string, Outcome>();
  status: SupervisorStatus | undefined;
  #requests = 0;

  constructor(pack: Pack, simulated: Simulated, cluster: VirtualCluster) {
    this.pack = pack;
    this.simulated = simulated;
    this.cluster = cluster;
    cluster.listen("event", ({ packId, kind, fault }) => {
      if (packId === pack.id && kind === "fault-raised" && fault) this.raised.push(fault);
    });
    cluster.listen("outcome", (outcome) => {
      if (outcome.packId === pack.id) this.outcomes.set(outcome.requestId, outcome);
    });
    cluster.listen("supervisor", (status) => {
      if (status.packId === pack.id) this.status = status;
    });
  }

  get nowS(): number {
    return this.cluster.now.packS;
  }

  /** A true value of the simulated hardware. */
  probe(name: string): number | boolean {
    const probe = this.simulated.probes[name];
    if (!probe) throw new RangeError(`the pack has no probe ${name}`);
    return probe();
  }

  /** Returns the request's id. */
  request(action: Action, fields: Partial<Request> = {}): string {
    const id = `request-${++this.#requests}`;
    const base = {
      packId: this.pack.id,
      id,
      action,
      requester: "the rig",
      stampS: this.nowS,
      ttlS: REQUEST_TTL_S,
    };
    this.cluster.publish({ topic: "request", message: Request.create({ ...base, ...fields }) });
    return id;
  }
}
