const EPSILON_S = 1e-6;

/** A board's timer: the returned function is true once in each period, the first time at once. */
export function every(periodS: number): (nowS: number) => boolean {
  let dueS = Number.NEGATIVE_INFINITY;
  return (nowS) => {
    if (nowS < dueS - EPSILON_S) return false;
    dueS = (nowS - dueS < periodS ? dueS : nowS) + periodS;
    return true;
  };
}
