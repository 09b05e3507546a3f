import { InputError } from "@cellwarden/input";
import { inverterSection } from "../functions/inverter.ts";
import { remakePack } from "../load-pack.ts";
import type { Pack } from "../pack.ts";
import type { Problem } from "../problem.ts";
import { obeySOf } from "../sections/inverter.ts";
import { type Bank, isBank, stringOhm } from "./bank.ts";
import { problemsOfBank } from "./check-bank.ts";
import type { BankKeys } from "./schema.ts";

type Packs = [Pack, ...Pack[]];

// A string's limit reaches the load through the bank, which corrects its guess of the shares on the way.
const RELAY_S = 1;

/** The packs in their order, each string knowing its bank, and then the banks. `refuse` must throw. */
export function withBanks(
  packs: readonly Pack[],
  banks: readonly BankKeys[],
  file: string,
  refuse = (problems: Problem[]): never => {
    throw new InputError(problems.map(({ message }) => message).join("\n"), { file });
  },
): Packs {
  const made = banks.map((keys, at) => {
    const check = (problems: readonly Problem[]): void => {
      if (problems.length > 0)
        refuse(problems.map(({ path, message }) => ({ path: ["banks", at, ...path], message })));
    };
    check(problemsOfBank(keys, packs, banks.slice(0, at)));
    const strings = keys.strings.flatMap((id) => packs.find((pack) => pack.id === id) ?? []);
    const bank = bankOf(keys, strings as Packs, file);
    check(inverterSection.check?.({ ...bank, interface: undefined }) ?? []);
    return bank;
  });
  const strings = made.flatMap((bank) => bank.strings);
  return [...packs.map((pack) => strings.find(({ id }) => id === pack.id) ?? pack), ...made] as Packs;
}

function bankOf(keys: BankKeys, strings: Packs, file: string): Bank {
  const [first] = strings;
  const sum = (read: (pack: Pack) => number): number =>
    strings.reduce((total, pack) => total + read(pack), 0);
  const limitsOf = (key: keyof Pack["limits"]): number[] => strings.map(({ limits }) => limits[key]);
  const { chemistry, inSeries, perModule } = first.cells;
  const ratings = {
    chargeCurrentA: sum(({ limits }) => limits.chargeCurrentA),
    dischargeCurrentA: sum(({ limits }) => limits.dischargeCurrentA),
  };
  const cells = {
    chemistry,
    inSeries,
    perModule,
    capacityAh: sum((pack) => pack.cells.capacityAh),
    resistanceOhm: 1 / sum((pack) => inSeries / stringOhm(pack)),
  };
  const { id, name, inverter } = keys;
  // The only bus that a bank has is its inverter's.
  const source = { id, name, site: first.site, interface: inverter?.interface, cells, limits: ratings };
  const plain = remakePack({ file, source });
  const obeyS = inverter ? obeySOf(inverter) : Math.max(...limitsOf("obeyS"));
  const membership = { bankId: id, strings };
  const asString = (pack: Pack): Pack =>
    Object.assign({ membership }, pack, {
      limits: { ...pack.limits, obeyS: Math.max(pack.limits.obeyS, obeyS) + RELAY_S },
    });
  return {
    ...plain,
    mode: strings.every(({ mode }) => mode === "control") ? "control" : "monitor",
    limits: {
      ...first.limits,
      ...ratings,
      peakChargeCurrentA: ratings.chargeCurrentA,
      peakDischargeCurrentA: ratings.dischargeCurrentA,
      peakS: 0,
      shortCircuitA: sum(({ limits }) => limits.shortCircuitA),
      cellEmptyV: Math.max(...limitsOf("cellEmptyV")),
      cellChargeV: Math.min(...limitsOf("cellChargeV")),
      cellFullV: Math.min(...limitsOf("cellFullV")),
      rampS: Math.max(...limitsOf("rampS")),
      obeyS,
    },
    inverter,
    simulation: first.simulation,
    strings: strings.map(asString) as Packs,
    keys,
  };
}

/** What another process needs to make the same packs and banks again. */
export interface PackSources {
  readonly packs: readonly Pick<Pack, "file" | "source">[];
  readonly banks: readonly BankKeys[];
}

export function sourcesOf(all: readonly Pack[]): PackSources {
  return {
    packs: all.filter((pack) => !isBank(pack)).map(({ file, source }) => ({ file, source })),
    banks: all.filter(isBank).map(({ keys }) => keys),
  };
}

export function remakePacks({ packs, banks }: PackSources, gatewayFile: string): Packs {
  return withBanks(packs.map(remakePack), banks, gatewayFile);
}
