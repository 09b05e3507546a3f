import { clamp } from "../../numeric/index.ts";
import { type Gaussian, maskOf } from "../gaussian.ts";
import { COUNTED, FILL, INVERSE_HEALTH, OFFSET } from "./states.ts";

export const ANCHOR_SIGMA = 0.004;
/** An anchor further than this from the count, in sigmas, shows a count that missed something. */
const GATE = 4;

/**
 * The fill is known. The count since the last anchor is tied to the capacity and the offset, so this measures them too,
 * and the fill is tied to the curve, which learns from it.
 */
export function anchorUpdate(belief: Gaussian, fill: number): void {
  // The mean cell of an uneven string stops short of the end, by an amount that is only estimated.
  const noise = ANCHOR_SIGMA ** 2 + (Math.min(fill, 1 - fill) / 2) ** 2;
  const missOf = (state: number): number => fill - belief.value(state);
  const agrees = (state: number): boolean =>
    missOf(state) ** 2 < GATE ** 2 * (belief.variance(state) + noise);
  if (agrees(COUNTED)) belief.correct([[COUNTED, 1]], missOf(COUNTED), noise);
  // If it was the capacity that changed, the next anchor must be able to show it.
  else belief.addNoise(INVERSE_HEALTH, (missOf(COUNTED) / 2) ** 2);
  belief.mean[INVERSE_HEALTH] = clamp(belief.value(INVERSE_HEALTH), 0.5, 10);
  if (agrees(FILL)) belief.correct([[FILL, 1]], missOf(FILL), noise, maskOf(INVERSE_HEALTH, OFFSET, COUNTED));
  belief.reset(FILL, fill, Math.sqrt(noise));
  belief.reset(COUNTED, fill, 0);
  belief.couple(COUNTED, FILL, 1);
}
