export type Range = readonly [low: number, high: number];

/** The range of the finite values, with a margin. It is never empty. */
export function extent(lists: readonly ArrayLike<number>[], margin: number): Range {
  let [low, high] = [Infinity, -Infinity];
  for (const values of lists) {
    for (let index = 0; index < values.length; index++) {
      const value = values[index] as number;
      if (Number.isFinite(value)) [low, high] = [Math.min(low, value), Math.max(high, value)];
    }
  }
  if (low > high) return [0, 1];
  const isFlat = high - low <= 1e-9 * Math.abs(high);
  const pad = isFlat ? Math.abs(high) / 20 || 1 : (high - low) * margin;
  return [low - pad, high + pad];
}

export function widen([low, high]: Range, span: number): Range {
  return [(low + high - span) / 2, (low + high + span) / 2];
}

/** About `count` round values inside the range, in steps of 1, 2 or 5. */
export function ticks([low, high]: Range, count: number): { value: number; text: string }[] {
  const rough = (high - low) / count;
  const power = 10 ** Math.floor(Math.log10(rough));
  const step = power * ([1, 2, 5].find((factor) => factor * 1.45 >= rough / power) ?? 10);
  const decimals = Math.max(0, -Math.floor(Math.log10(step) + 1e-9));
  const first = Math.ceil(low / step - 1e-9);
  return Array.from({ length: Math.floor(high / step + 1e-9) - first + 1 }, (_, index) => {
    const value = (first + index) * step;
    const isLong = decimals > 6 || step >= 1e7;
    return { value, text: isLong ? Number(value.toPrecision(10)).toExponential() : value.toFixed(decimals) };
  });
}

export function projection([low, high]: Range, fromPx: number, toPx: number): (value: number) => number {
  return (value) => fromPx + ((value - low) / (high - low)) * (toPx - fromPx);
}
