export interface Axis {
  readonly low: number;
  readonly high: number;
  readonly ticks: readonly number[];
  readonly digits: number;
}

/** An axis with round ends around the values, so that it moves seldom. It starts at zero if they do. */
export function axisOf(least: number, most: number, minSpan: number): Axis {
  const rough = (Math.max(most - least, minSpan) || 1) / 4;
  const power = 10 ** Math.floor(Math.log10(rough) + 1e-9);
  const step = power * ([1, 2, 5].find((factor) => factor * 1.4 * power >= rough) ?? 10);
  const margin = Math.max(step / 4, (minSpan - (most - least)) / 2);
  const first = least === 0 ? 0 : Math.floor((least - margin) / step);
  const last = Math.ceil((most + margin) / step);
  return {
    low: first * step,
    high: last * step,
    ticks: Array.from({ length: last - first + 1 }, (_, at) => (first + at) * step),
    digits: Math.max(0, -Math.floor(Math.log10(step) + 1e-9)),
  };
}
