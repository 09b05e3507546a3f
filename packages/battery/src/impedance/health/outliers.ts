import { median } from "../../numeric/index.ts";

const MIN_CELLS = 5;
const MIN_SIGMAS = 4;
/** In a very even string, a few sigmas are still no cause for concern. */
const MIN_DEPARTURE = 0.15;
const SIGMA_PER_MEDIAN_DEVIATION = 1.4826;

/**
 * Which cells stand apart from their string, on either side. This needs no baseline, so it also finds a cell
 * that was already poor when its baseline was learned. A cell without a value is no outlier.
 */
export function findOutliers(values: readonly (number | undefined)[]): boolean[] {
  const known = values.filter((value) => value !== undefined);
  const centre = median(known);
  const sigma = SIGMA_PER_MEDIAN_DEVIATION * median(known.map((value) => Math.abs(value - centre)));
  const limit = Math.max(MIN_SIGMAS * sigma, MIN_DEPARTURE * centre);
  return values.map(
    (value) => known.length >= MIN_CELLS && value !== undefined && Math.abs(value - centre) > limit,
  );
}
