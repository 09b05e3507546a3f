import { at } from "../../numeric/index.ts";
import { typicalStep } from "./time-units.ts";

/** Loggers that merge several sources write some rows slightly out of order. */
const MAX_DISORDER_S = 60;
/** Dates are cut to whole seconds, at both ends of a step. */
const DATE_TOLERANCE_S = 2;

export function neverFalling(timeS: Float64Array): Float64Array {
  let latestS = -Infinity;
  return timeS.map((stampS) => {
    latestS = Math.max(latestS, stampS);
    return latestS;
  });
}

/** The first row at which time goes back by more than disorder explains. */
export function firstRestart(timeS: Float64Array): number | undefined {
  const latestS = neverFalling(timeS);
  const isBehind =
    (byS: number) =>
    (stampS: number, row: number): boolean =>
      stampS < at(latestS, row) - byS;
  const far = timeS.findIndex(isBehind(MAX_DISORDER_S));
  if (far >= 0) return far;
  // A clock of short steps never goes back far, but it goes back to zero and leaves many rows behind.
  if (timeS.filter(isBehind(0)).length < Math.max(3, timeS.length / 10)) return undefined;
  const stepS = typicalStep(timeS);
  const toZero = timeS.findIndex(
    (stampS, row) => stampS >= 0 && stampS <= 1.5 * stepS && isBehind(1.5 * stepS)(stampS, row),
  );
  return toZero < 0 ? undefined : toZero;
}

/** One clock from a step's own, which is finer than the dates. The dates show the time between two steps. */
export function addUpSteps(stepTimeS: Float64Array, datesS: Float64Array | undefined): Float64Array {
  const hasSeconds = datesS?.some((dateS) => dateS % 60 !== 0);
  let startS = 0;
  return stepTimeS.map((nowS, row) => {
    const beforeS = at(stepTimeS, Math.max(0, row - 1));
    const countedS = nowS < beforeS ? nowS : nowS - beforeS;
    const datedS = datesS && hasSeconds && row > 0 ? at(datesS, row) - at(datesS, row - 1) : 0;
    startS += beforeS - nowS + (datedS > countedS + DATE_TOLERANCE_S ? datedS : countedS);
    return startS + nowS;
  });
}
