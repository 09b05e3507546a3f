/** Supply, fixed resistor, ADC input, multiplexer, thermistor, ground. The ADC's reference is the supply. */
export interface NtcChain {
  readonly fixedOhm: number;
  readonly onResistanceOhm: number;
  readonly adcBits: number;
}

/** What the ADC would read, before noise and rounding. The supply's voltage cancels. */
export function chainCounts(chain: NtcChain, sensorOhm: number): number {
  return 2 ** chain.adcBits / (1 + chain.fixedOhm / (sensorOhm + chain.onResistanceOhm));
}

/** The resistance beyond the multiplexer. */
export function sensorOhm(chain: NtcChain, counts: number): number {
  return (chain.fixedOhm * counts) / (2 ** chain.adcBits - counts) - chain.onResistanceOhm;
}
