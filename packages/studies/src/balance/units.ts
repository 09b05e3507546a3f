const TIME_UNITS = [
  { name: "days", seconds: 86_400, fromS: 4 * 86_400 },
  { name: "h", seconds: 3600, fromS: 3600 },
  { name: "min", seconds: 60, fromS: 120 },
  { name: "s", seconds: 1, fromS: 1 },
];

export function timeUnitFor(timeS: number): { name: string; seconds: number } {
  return TIME_UNITS.find((unit) => timeS >= unit.fromS) ?? { name: "ms", seconds: 1e-3 };
}

/** Three significant digits, without an exponent for everyday sizes. */
export function rounded(value: number): number {
  return Number(value.toPrecision(3));
}

export function formatTime(timeS: number): string {
  const unit = timeUnitFor(timeS);
  return `${rounded(timeS / unit.seconds)} ${unit.name}`;
}
