import type { NtcChain } from "./chain.ts";

export const MUX_CHANNELS = 16;

/** The times that the paper's authors measured on their board. */
export const PAPER_TIMING = { selectUs: 4.36, convertUs: 180 } as const;

export interface ScanTiming {
  readonly selectUs: number;
  /** An added wait between selecting a channel and converting it. */
  readonly settleUs: number;
  readonly convertUs: number;
}

/** How long the enable line is on for one scan. */
export function scanUs(timing: ScanTiming, channels: number): number {
  return channels * (timing.selectUs + timing.settleUs + timing.convertUs);
}

/** The time constant of the ADC's input, which is longest for an open channel. */
export function timeConstantUs(chain: NtcChain, capacitanceF: number, sensorOhm = Infinity): number {
  return (1e6 * capacitanceF) / (1 / chain.fixedOhm + 1 / (sensorOhm + chain.onResistanceOhm));
}

/** The wait after which the previous channel leaves less than half a count, even across the whole range. */
export function neededSettleUs(chain: NtcChain, capacitanceF: number, selectUs: number): number {
  const totalUs = timeConstantUs(chain, capacitanceF) * (chain.adcBits + 1) * Math.LN2;
  return Math.max(0, Math.ceil(totalUs - selectUs));
}
