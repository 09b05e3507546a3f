import type { Formula } from "../cell-model.ts";
import type { PaperInputs } from "./resistance-meter.ts";

/** The charge left, by whichever terms the fit gave a factor. NaN while one of them lacks its input. */
export function remainingAh(formula: Formula, inputs: PaperInputs): number {
  const term = (factor: number, value: number): number => (factor === 0 ? 0 : factor * value);
  // Past its pole the hyperbola would turn a low resistance into a negative charge.
  const abovePoleOhm = Math.max(inputs.resistanceOhm - formula.poleOhm, 1e-9);
  return (
    formula.constantAh +
    term(formula.perVolt, inputs.voltageV) +
    term(formula.perOhm, inputs.resistanceOhm) +
    term(formula.perSlope, inputs.slopeOhmPerAh) +
    term(formula.hyperbola, 1 / abovePoleOhm)
  );
}

/** The capacity at a temperature over that at 25 °C: the IEC rule as Jeong, Kwon, Lee and Yu use it. */
export function capacityFactor(temperatureC: number): number {
  return (1 + 0.008 * (temperatureC - 30)) / 0.96;
}
