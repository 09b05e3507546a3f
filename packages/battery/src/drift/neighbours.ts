/** On each side. Up to this many adjacent cells can fail together, and still stand out. */
const NEIGHBOURS = 3;

/** The median of the values that are not NaN. */
export function knownMedian(values: readonly number[]): number {
  const known: number[] = [];
  // Most lists are of three or seven values, for which insertion is several times faster than a sort.
  for (const value of values) {
    if (Number.isNaN(value)) continue;
    let place = known.length;
    for (; place > 0 && (known[place - 1] as number) > value; place--)
      known[place] = known[place - 1] as number;
    known[place] = value;
  }
  const middle = (known.length - 1) / 2;
  return ((known[Math.floor(middle)] ?? Number.NaN) + (known[Math.ceil(middle)] ?? Number.NaN)) / 2;
}

/**
 * Each value less the median of those around it in the string. Whole modules move together, since they share
 * a temperature, a monitor chip and the instant of their reading. A median that includes the cell itself
 * follows such a step exactly, so the cell at a module's edge does not stand out.
 */
export function againstNeighbours(values: readonly number[]): number[] {
  const width = 2 * NEIGHBOURS + 1;
  return values.map((value, cell) => {
    const first = Math.max(0, Math.min(cell - NEIGHBOURS, values.length - width));
    return value - knownMedian(values.slice(first, first + width));
  });
}

/** Each value less the higher of the medians on its two sides. */
export function againstHigherSide(values: readonly number[]): number[] {
  return values.map((value, cell) => {
    const sides = [
      values.slice(Math.max(0, cell - NEIGHBOURS), cell),
      values.slice(cell + 1, cell + 1 + NEIGHBOURS),
    ];
    return value - Math.max(...sides.map(knownMedian).filter((side) => !Number.isNaN(side)));
  });
}
