import type { Pack } from "../pack.ts";
import type { Problem } from "../problem.ts";
import type { BankKeys } from "./schema.ts";

/** Finds what keeps these packs from being one bank. Paths start at the bank's entry. */
export function problemsOfBank(
  keys: BankKeys,
  packs: readonly Pack[],
  earlier: readonly BankKeys[],
): Problem[] {
  const first = packs.find(({ id }) => id === keys.strings[0]);
  const problemOfString = (id: string, at: number): string | undefined => {
    const pack = packs.find((each) => each.id === id);
    if (!pack) return `there is no pack ${id}; the ids are ${packs.map((each) => each.id).join(", ")}`;
    if (keys.strings.indexOf(id) < at) return `${id} is listed twice`;
    const other = earlier.find(({ strings }) => strings.includes(id));
    if (other) return `${id} is already a string of the bank ${other.id}`;
    if (pack.inverter)
      return `${id} has an inverter of its own; move that section from ${pack.file} to the bank`;
    return first && kindOf(pack) !== kindOf(first)
      ? `${id} has ${kindOf(pack)} and ${first.id} has ${kindOf(first)}, so they cannot share a link`
      : undefined;
  };
  const inverterBus = keys.inverter?.interface;
  const busUser =
    inverterBus && packs.find((pack) => pack.devices.some((device) => device.interface === inverterBus));
  const problems = [
    [...packs, ...earlier].some(({ id }) => id === keys.id) && {
      path: ["id"],
      message: `a pack or another bank is already called ${keys.id}`,
    },
    ...keys.strings.map((id, at) => {
      const message = problemOfString(id, at);
      return message && { path: ["strings", at], message };
    }),
    busUser && {
      path: ["inverter", "interface"],
      message: `${busUser.id} is on ${inverterBus}, and a bank's inverter needs a bus of its own`,
    },
  ];
  return problems.flatMap((problem) => problem || []);
}

const kindOf = ({ cells }: Pack): string => `${cells.inSeries} ${cells.chemistry} cells in series`;
