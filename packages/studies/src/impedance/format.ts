const PREFIXES = ["p", "n", "µ", "m", "", "k", "M"];

/** Writes 0.00123 as `1.230 mΩ`. */
export function withPrefix(value: number, unit: string, digits = 4): string {
  const rounded = Number(value.toPrecision(digits));
  const power = rounded === 0 ? 0 : Math.min(2, Math.max(-4, Math.floor(Math.log10(Math.abs(rounded)) / 3)));
  const scaled = rounded / 1000 ** power;
  const decimals = Math.max(0, digits - Math.trunc(Math.abs(scaled)).toString().length);
  return `${scaled.toFixed(decimals)} ${PREFIXES[power + 4]}${unit}`;
}

export function asPercent(share: number): string {
  return `${(100 * share).toFixed(2)} %`;
}
