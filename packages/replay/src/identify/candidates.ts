import { loadProfile, type Profile, profileNames, type Quantity } from "@cellwarden/can/profile";
import { type Pack, packFromProfile } from "@cellwarden/config";

export type Span = readonly [lowest: number, highest: number];

/** A shipped profile in one of its variants, with the values that such a pack can show. */
export interface Candidate {
  readonly profile: Profile;
  readonly plausible: Partial<Record<Quantity, Span>>;
  /** A real pack's current comes below this at some time. A wrong offset keeps it above. */
  readonly idleA: number;
}

const TEMPERATURE_C: Span = [-40, 90];
const ANY_CELL_V: Span = [1.5, 4.6];
// Wide enough for a pack that is run flat or overcharged, or that has a cell or two fewer than the profile says.
const VOLTAGE_MARGIN = 0.15;

export function shippedCandidates(): Candidate[] {
  return profileNames().flatMap((name) => {
    const profile = loadProfile(name);
    const variants = profile.variants.length > 0 ? profile.variants : [undefined];
    return variants.flatMap((variant) => {
      const own = variant ? loadProfile(name, { variant }) : profile;
      // With neither a pack's figures nor a check on its frames, as for a shunt, any data would fit.
      const isChecked = own.messages.some(({ checksum }) => checksum);
      if (!own.pack) return isChecked ? { profile: own, plausible: plausibleFor(), idleA: Infinity } : [];
      const pack = packFromProfile(name, { variant });
      const ratingA = Math.max(pack.limits.chargeCurrentA, pack.limits.dischargeCurrentA);
      return { profile: pack.profile, plausible: plausibleFor(pack, ratingA), idleA: ratingA / 2 };
    });
  });
}

function plausibleFor(pack?: Pack, ratingA = Infinity): Candidate["plausible"] {
  const widened = (low: number, high: number): Span => [
    low * (1 - VOLTAGE_MARGIN),
    high * (1 + VOLTAGE_MARGIN),
  ];
  const cellV = pack ? widened(pack.limits.cellMinV, pack.limits.cellMaxV) : ANY_CELL_V;
  return {
    packVoltageV: pack && [cellV[0] * pack.cells.inSeries, cellV[1] * pack.cells.inSeries],
    currentA: [-2 * ratingA, 2 * ratingA],
    cellVoltageV: cellV,
    cellMinV: cellV,
    cellMaxV: cellV,
    temperatureC: TEMPERATURE_C,
    temperatureMinC: TEMPERATURE_C,
    temperatureMaxC: TEMPERATURE_C,
    temperatureMeanC: TEMPERATURE_C,
    reportedSocPercent: [0, 105],
  };
}
