const REFERENCE_K = 298.15;

/**
 * The resistance that the cell would have at 25 °C, by the Arrhenius law. `percentPerK` is how fast
 * resistance falls with temperature at 25 °C.
 */
export function resistanceAt25C(resistanceOhm: number, temperatureC: number, percentPerK: number): number {
  const activationK = (percentPerK / 100) * REFERENCE_K ** 2;
  return resistanceOhm * Math.exp(activationK * (1 / REFERENCE_K - 1 / (temperatureC + 273.15)));
}
