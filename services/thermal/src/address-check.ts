import { at } from "@cellwarden/battery/numeric";
import type { Multiplexer } from "@cellwarden/config";

const LINES = [0, 1, 2, 3];
// Two conversions of one input differ by no more than this share of the ADC's range: three counts of twelve bits.
const SAME_SHARE = 3 / 4096;
// Without a ground channel, this many pairs must match, at this many temperatures about 0.75 °C apart.
const MIN_PAIRS = 4;
const MIN_LEVELS = 3;
const LEVEL_SHARE = 10 * SAME_SHARE;

/**
 * Returns a function that names a stuck address line from a scan. Such a line makes each two channels that differ
 * only in it read alike. A resting pack does that too, so there must also be proof that they should differ.
 */
export function addressCheck(
  { channels, sensors, chain }: Multiplexer,
  groundChannel: number | undefined,
): (counts: readonly number[]) => number | undefined {
  const range = 2 ** chain.adcBits;
  const cellOn = new Map(sensors.map(({ channel, cell }) => [channel, cell]));
  const lowsByLine = LINES.map((line) =>
    channels.filter((channel) => !((channel >> line) & 1) && channels.includes(channel | (1 << line))),
  );

  function isProven(line: number, counts: readonly number[]): boolean {
    if (groundChannel !== undefined) return true;
    const levels = at(lowsByLine, line)
      .filter((low) => cellOn.get(low) !== cellOn.get(low | (1 << line)))
      .map((low) => at(counts, low))
      .sort((a, b) => a - b);
    const distinct: number[] = [];
    for (const level of levels)
      if (level - (distinct.at(-1) ?? -Infinity) >= LEVEL_SHARE * range) distinct.push(level);
    return levels.length >= MIN_PAIRS && distinct.length >= MIN_LEVELS;
  }

  return (counts) =>
    LINES.find(
      (line) =>
        at(lowsByLine, line).every(
          (low) => Math.abs(at(counts, low) - at(counts, low | (1 << line))) <= SAME_SHARE * range,
        ) && isProven(line, counts),
    );
}
