import type { Pack } from "../pack.ts";
import type { BankKeys } from "./schema.ts";

/** Strings in parallel, described as the one pack that every output takes them for. */
export interface Bank extends Pack {
  readonly strings: readonly [Pack, ...Pack[]];
  /** As the gateway file gives them. */
  readonly keys: BankKeys;
}

export interface Membership {
  readonly bankId: string;
  /** Every string of the bank, this one too, in the order of the gateway file. */
  readonly strings: readonly Pack[];
}

export const isBank = (pack: Pack): pack is Bank => "strings" in pack;

/** A lone pack is its own only string. */
export const stringsOf = (pack: Pack): readonly Pack[] => (isBank(pack) ? pack.strings : [pack]);

export function membershipOf(pack: Pack): Membership | undefined {
  return (pack as Pack & { readonly membership?: Membership }).membership;
}

/** To direct current at 25 °C. */
export const stringOhm = ({ cells }: Pack): number => cells.inSeries * cells.resistanceOhm;

/** A string is underloaded below this share of its part, under a load above this share of the ratings, for this long. */
export const UNDERLOAD = { share: 0.25, loadShare: 0.2, forS: 30 } as const;
