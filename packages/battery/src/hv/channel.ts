/** Part values are stated at this temperature. */
export const ROOM_C = 25;
export const BOARD_RANGE_C = [-40, 105] as const;

/** Assumed of every part: its temperature coefficient changes by at most this share of its limit in a kelvin. */
export const CURVATURE_PER_K = 0.003;

export interface Divider {
  /** The whole chain from the pole to the sense resistor. */
  readonly isolationOhm: number;
  readonly senseOhm: number;
  /** The amplifier's input resistance, where no follower stands between it and the sense resistor. */
  readonly loadOhm?: number | undefined;
}

export interface Adc {
  readonly bits: number;
  readonly referenceV: number;
  /** What 0 V reads. Y capacitors can carry the chassis beyond a pole, so a leg must read below zero too. */
  readonly zeroCounts: number;
  /** Noise, rounding and non-linearity together. */
  readonly errorCounts: number;
}

/** One path from a high voltage to an ADC, with the limits from its parts' data sheets. */
export interface Channel extends Divider {
  readonly tolerancePercent: number;
  readonly tempcoPpm: number;
  readonly gain: number;
  /** Of the amplifier and the ADC's reference together. */
  readonly gainTolerancePercent: number;
  readonly gainDriftPpm: number;
  /** At the amplifier's input, including its bias current through the sense resistor. */
  readonly offsetV: number;
  readonly offsetDriftVPerK: number;
  /** An isolation amplifier compresses inputs above `toV`. Below that, its non-linearity is `errorPercent` of `toV`. */
  readonly linear?: { readonly toV: number; readonly errorPercent: number } | undefined;
  /** Change of gain over the board's life. */
  readonly ageingPercent: number;
  readonly adc: Adc;
}

const lowerOhm = ({ senseOhm, loadOhm = Infinity }: Divider): number => 1 / (1 / senseOhm + 1 / loadOhm);

export const dividerOhm = (divider: Divider): number => divider.isolationOhm + lowerOhm(divider);

export const dividerRatio = (divider: Divider): number => lowerOhm(divider) / dividerOhm(divider);

export const topCounts = ({ adc }: Channel): number => 2 ** adc.bits - 1;

export const voltsPerCount = (channel: Channel): number =>
  channel.adc.referenceV / 2 ** channel.adc.bits / channel.gain / dividerRatio(channel);

/** The highest voltage that a nominal board measures. */
export const fullScaleV = (channel: Channel): number =>
  Math.min(
    (topCounts(channel) - channel.adc.zeroCounts) * voltsPerCount(channel),
    (channel.linear?.toV ?? Infinity) / dividerRatio(channel),
  );
