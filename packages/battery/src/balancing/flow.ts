/** A cell or a run of cells as a balancer sees it: its terminals average `voltageV + resistanceOhm · current`. */
export interface Port {
  readonly voltageV: number;
  readonly resistanceOhm: number;
}

/** What a balancer does, averaged over whole switching periods. */
export interface Flow {
  /** Net current into each port. */
  readonly currentsA: readonly number[];
  readonly diodeLossW: number;
  readonly resistiveLossW: number;
  /** One entry for each flyback converter that runs. */
  readonly converters: readonly ConverterStress[];
}

export interface ConverterStress {
  readonly peakPrimaryA: number;
  /** In the winding that carries most. */
  readonly peakSecondaryA: number;
  /** Summed over the windings. */
  readonly meanSecondaryA: number;
  /** The core was not empty when the next pulse was due, so that pulse was left out. */
  readonly skipsPulses: boolean;
}

export function spread(values: readonly number[]): number {
  return Math.max(...values) - Math.min(...values);
}
