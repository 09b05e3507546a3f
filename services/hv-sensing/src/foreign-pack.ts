import { type Finding, type Reading, trusted, UNKNOWN, valid } from "@cellwarden/proto";

const INSULATION_LOST_S = 60;

/** For a pack that sends no voltage of its own: the sum of its cells, or else what their extremes allow. */
export function voltageFromCells(
  min: Reading,
  max: Reading,
  sumV: number | undefined,
  inSeries: number,
): Reading {
  const [minV, maxV] = [trusted(min), trusted(max)];
  if (minV === undefined || maxV === undefined) return UNKNOWN;
  const stampS = Math.min(min.stampS, max.stampS);
  if (sumV !== undefined) return valid(sumV, stampS);
  return valid((inSeries * (minV + maxV)) / 2, stampS, (inSeries * (maxV - minV)) / 2);
}

/** A pack's own measurement of its insulation, in the unit of the limits. */
export function insulationPerVolt(insulationOhm: Reading, packV: number | undefined): Reading {
  if (insulationOhm.value === undefined || !packV || packV < 0) return UNKNOWN;
  return { ...insulationOhm, value: insulationOhm.value / packV };
}

/** For a device that should give the insulation, and has stopped or never begun. */
export function lostInsulation({ stampS }: Reading, startedS: number, nowS: number): Finding | undefined {
  const isLost = nowS - Math.max(stampS, startedS) > INSULATION_LOST_S;
  return isLost
    ? { code: "insulation-unknown", detail: "the device that measures it gives no result" }
    : undefined;
}
