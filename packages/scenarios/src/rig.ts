import type { Pack } from "@cellwarden/config";
import { CORES } from "@cellwarden/gateway/cores";
import type { Envelope, Finding } from "@cellwarden/proto";
import { type CoreDefinition, type Instant, NOTHING, VirtualCluster } from "@cellwarden/runtime";
import { SimulatedPack } from "@cellwarden/simulator";
import { START_UNIX_S, Subject } from "./subject.ts";

/** A simulated pack in a closed loop with the service cores, on the virtual clock. */
export class Rig extends Subject<SimulatedPack> {
  readonly #storage: { findings: Finding[] };

  constructor(pack: Pack, cores: readonly CoreDefinition[] = CORES) {
    const simulated = new SimulatedPack(pack);
    const simulator = { name: "simulator", runsFor: () => true, create: () => simulated };
    const storage = { findings: [] };
    super(
      pack,
      simulated,
      new VirtualCluster(pack, [simulator, recorderOf(pack, storage), ...cores], START_UNIX_S),
    );
    this.#storage = storage;
  }

  /** What the recorder reports. The real one needs a disk and a server, so a stub publishes these findings. */
  set storageFindings(findings: Finding[]) {
    this.#storage.findings = findings;
  }
}

function recorderOf({ id: packId }: Pack, storage: { readonly findings: Finding[] }): CoreDefinition {
  const report = ({ packS }: Instant): Envelope[] => [
    { topic: "recorder", message: { packId, stampS: packS, findings: storage.findings } },
  ];
  const core = { subscriptions: [], tickS: 1, receive: () => NOTHING, tick: report };
  return { name: "recorder", runsFor: () => true, create: () => core };
}
