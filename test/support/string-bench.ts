import { remakePacks } from "@cellwarden/config/bank";
import { BankState, BankString, StringStatus } from "@cellwarden/proto";
import { Bench, STEP_S } from "./supervisor-bench.ts";

/** The bench's supervisor as the middle string of a bank, between `senior` and `junior`, which the test plays. */
export class StringBench extends Bench {
  /** What each of the others says. Undefined is silence, and `deaf` echoes no claim. */
  peers = { senior: { phase: "open" }, junior: { phase: "open" } };
  /** What the bank service finds of this string. Undefined is silence. */
  findings = [];
  told: StringStatus[] = [];

  constructor(supervisor, override = {}) {
    const create = ({ pack: { file, source }, ...context }) => {
      const strings = ["senior", source.id, "junior"];
      const packs = strings.map((id) => ({ file, source: { ...source, id } }));
      const [, pack] = remakePacks({ packs, banks: [{ id: "bank", strings }] }, file);
      return supervisor.create({ ...context, pack });
    };
    super({ ...supervisor, create }, override);
    this.cluster.listen("string", (status) => status.packId === this.pack.id && this.told.push(status));
    this.cluster.listen("hv", () => this.#speak());
    this.inputs.bridge = { supervisorId: "supervisor-1" };
  }

  peer(id, fields) {
    this.peers[id] = fields;
    return this;
  }

  /** Closes, and then the others do. */
  sharing(currentA) {
    this.closed();
    for (const id of ["senior", "junior"]) this.peer(id, { phase: "closed", currentA });
    return this.set({ currentA }).run(10 * STEP_S);
  }

  #speak() {
    const heardClaims = [this.told.at(-1)?.claim].filter(Boolean);
    for (const [packId, peer] of Object.entries(this.peers)) {
      const message =
        peer && StringStatus.create({ packId, heardClaims: peer.deaf ? [] : heardClaims, ...peer });
      if (message) this.cluster.publish({ topic: "string", message });
    }
    if (!this.findings) return;
    const strings = [
      BankString.create({ packId: "senior", findings: [{ code: "string-underloaded", detail: "not ours" }] }),
      BankString.create({ packId: this.pack.id, findings: this.findings }),
    ];
    this.cluster.publish({ topic: "bank", message: BankState.create({ packId: "bank", strings }) });
  }
}
