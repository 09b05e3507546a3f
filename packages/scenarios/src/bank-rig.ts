import { type Bank, isBank, joinSurgeA } from "@cellwarden/config/bank";
import { CORES } from "@cellwarden/gateway/cores";
import { type CoreDefinition, VirtualCluster } from "@cellwarden/runtime";
import { SimulatedBank, type SimulatedPack } from "@cellwarden/simulator";
import { START_UNIX_S, Subject } from "./subject.ts";

/** A simulated bank in a closed loop with its own service cores and those of its strings. */
export class BankRig extends Subject<SimulatedBank> {
  readonly strings: ReadonlyMap<string, Subject<SimulatedPack>>;

  constructor(bank: Bank, cores: readonly CoreDefinition[] = CORES) {
    const simulated = new SimulatedBank(bank);
    const simulator = { name: "simulator", servesBanks: true, runsFor: isBank, create: () => simulated };
    super(bank, simulated, new VirtualCluster(bank, [simulator, ...cores], START_UNIX_S));
    this.strings = new Map(
      [...simulated.strings].map(([id, string]) => [
        id,
        new Subject(string.world.pack, string, this.cluster),
      ]),
    );
  }

  /** The promises about joining that the hardware shows to be broken. */
  brokenPromises(): string[] {
    const surges = [...this.strings.values()].flatMap(({ pack }) => {
      const surgeA = Number(this.probe(`${pack.id}.surgeA`));
      const allowedA = joinSurgeA(pack, "charge");
      return surgeA > allowedA
        ? `${pack.id} joined with ${surgeA.toFixed(0)} A, and ${allowedA} A is allowed`
        : [];
    });
    return Number(this.probe("mostJoining")) > 1 ? [...surges, "two strings joined at once"] : surges;
  }
}
