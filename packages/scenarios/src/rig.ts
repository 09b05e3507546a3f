import type { Pack } from "@cellwarden/config";
import { CORES } from "@cellwarden/gateway/cores";
import {
  type Action,
  type Envelope,
  type Fault,
  type Finding,
  type Outcome,
  Request,
  type SupervisorStatus,
} from "@cellwarden/proto";
import { type CoreDefinition, type Instant, NOTHING, VirtualCluster } from "@cellwarden/runtime";
import { SimulatedPack } from "@cellwarden/simulator";

// Any fixed date would do; the same one makes every run the same.
const START_UNIX_S = Date.UTC(2030, 0, 1) / 1000;
export const REQUEST_TTL_S = 5;

/** A simulated pack in a closed loop with the service cores, on the virtual clock. */
export class Rig {
  readonly pack: Pack;
  readonly simulated: SimulatedPack;
  readonly cluster: VirtualCluster;
  /** Every fault that has been raised, and every answer by the id of its request. */
  readonly raised: Fault[] = [];
  readonly outcomes = new Map<string, Outcome>();
  status: SupervisorStatus | undefined;
  /** What the recorder reports. The real one needs a disk and a server, so a stub publishes these findings. */
  storageFindings: Finding[] = [];
  #requests = 0;

  constructor(pack: Pack, cores: readonly CoreDefinition[] = CORES) {
    this.pack = pack;
    this.simulated = new SimulatedPack(pack);
    const simulator = { name: "simulator", runsFor: () => true, create: () => this.simulated };
    this.cluster = new VirtualCluster(pack, [simulator, this.#recorder(), ...cores], START_UNIX_S);
    this.cluster.listen("event", ({ kind, fault }) => {
      if (kind === "fault-raised" && fault) this.raised.push(fault);
    });
    this.cluster.listen("outcome", (outcome) => this.outcomes.set(outcome.requestId, outcome));
    this.cluster.listen("supervisor", (status) => {
      this.status = status;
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

  #recorder(): CoreDefinition {
    const report = ({ packS }: Instant): Envelope[] => [
      { topic: "recorder", message: { packId: this.pack.id, stampS: packS, findings: this.storageFindings } },
    ];
    const core = { subscriptions: [], tickS: 1, receive: () => NOTHING, tick: report };
    return { name: "recorder", runsFor: () => true, create: () => core };
  }
}
