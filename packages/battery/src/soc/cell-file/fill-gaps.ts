/** An empty cell repeats the value above it; those at the top take the first value. */
export function fillGaps(values: Float64Array): Float64Array {
  let held = values.find(Number.isFinite) ?? Number.NaN;
  return values.map((value) => {
    if (Number.isFinite(value)) held = value;
    return held;
  });
}
