import type { Restriction } from "../generated/messages.ts";

/** Whoever forgets a restriction, or fails, holds the pack back for no longer than this. */
export const MAX_RESTRICTION_S = 86_400;

const isWithin = (value: number | undefined, low: number, high: number): boolean =>
  value === undefined || (value >= low && value <= high);

/** Why a restriction is malformed, if it is. */
export function problemOfRestriction(restriction: Restriction | undefined): string | undefined {
  const {
    chargeCurrentA,
    dischargeCurrentA,
    socMinPercent,
    socMaxPercent,
    durationS = 0,
  } = restriction ?? {};
  const currents = [chargeCurrentA, dischargeCurrentA];
  const window = [socMinPercent, socMaxPercent];
  if ([...currents, ...window].every((value) => value === undefined))
    return "a restriction needs a current or an end of the charge window";
  if (!currents.every((currentA) => isWithin(currentA, 0, Number.MAX_VALUE)))
    return "a current is zero or more amperes, in either direction";
  if (!window.every((percent) => isWithin(percent, 0, 100)))
    return "the charge window lies within 0 to 100 %";
  if ((socMinPercent ?? -Infinity) >= (socMaxPercent ?? Infinity))
    return "the charge window's lower end must be below its upper end";
  if (!isWithin(durationS, 1, MAX_RESTRICTION_S))
    return `a restriction lasts from 1 to ${MAX_RESTRICTION_S} s`;
  return undefined;
}

/** Such as "charge at most 20 A, charge up to 80 % (tariff)". */
export function describeRestriction(restriction: Restriction): string {
  const { name, chargeCurrentA, dischargeCurrentA, socMinPercent, socMaxPercent } = restriction;
  const terms = [
    chargeCurrentA !== undefined && `charge at most ${chargeCurrentA} A`,
    dischargeCurrentA !== undefined && `discharge at most ${dischargeCurrentA} A`,
    socMaxPercent !== undefined && `charge up to ${socMaxPercent} %`,
    socMinPercent !== undefined && `discharge down to ${socMinPercent} %`,
  ];
  return terms.filter(Boolean).join(", ") + (name && ` (${name})`);
}
