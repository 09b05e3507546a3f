import {
  type Capture,
  CaptureRefused,
  type Measurement,
  type Method,
  measureImpedance,
} from "@cellwarden/battery/impedance";
import { InputError, JobFailed, locate } from "@cellwarden/input";
import { formatColumns } from "@cellwarden/plot";
import { asPercent, withPrefix } from "./format.ts";

export interface MeasureOptions {
  readonly frequencyHz: number;
  readonly method: Method;
  readonly maxUncertaintyPercent: number;
}

interface Measured extends Omit<Measurement, "mainsHz">, Pick<MeasureOptions, "frequencyHz" | "method"> {
  readonly magnitudeOhm: number;
  readonly phaseDeg: number;
  readonly mainsHz: number | null;
}

export function measureCapture(
  file: string,
  capture: Capture,
  options: MeasureOptions,
  warn: (message: string) => void,
): Measured {
  const measured = measureOrRefuse(file, capture, options);
  // A cell is passive, so a negative real part can only come from a reversed channel.
  const sign = Math.sign(measured.resistanceOhm);
  if (sign < 0)
    warn(locate("the current seems to be positive out of the cell, so its sign was reversed", { file }));
  const resistanceOhm = sign * measured.resistanceOhm;
  const reactanceOhm = sign * measured.reactanceOhm;
  const result = {
    ...measured,
    resistanceOhm,
    reactanceOhm,
    magnitudeOhm: Math.hypot(resistanceOhm, reactanceOhm),
    phaseDeg: (Math.atan2(reactanceOhm, resistanceOhm) * 180) / Math.PI,
    mainsHz: measured.mainsHz ?? null,
    frequencyHz: options.frequencyHz,
    method: options.method,
  };
  const uncertainty = result.uncertaintyOhm / result.magnitudeOhm;
  if (100 * uncertainty > options.maxUncertaintyPercent)
    warn(
      `ripple passes this method's filter and leaves it uncertain by ${asPercent(uncertainty)}; try --method tracking`,
    );
  return result;
}

export function describeMeasurement(result: Measured): string {
  const { resistanceOhm, reactanceOhm } = result;
  const uncertainty = result.uncertaintyOhm / result.magnitudeOhm;
  return formatColumns([
    ["Resistance", withPrefix(resistanceOhm, "Ω")],
    ["Reactance", withPrefix(reactanceOhm, "Ω")],
    [
      "Uncertainty",
      `±${withPrefix(result.uncertaintyOhm, "Ω", 2)} (${asPercent(uncertainty)}, 95 % confidence)`,
    ],
    ["Magnitude", `${withPrefix(result.magnitudeOhm, "Ω")} at ${result.phaseDeg.toFixed(1)}°`],
    ["Excitation", `${withPrefix(result.excitationA, "A")} peak at ${withPrefix(result.excitationHz, "Hz")}`],
    ["Mains ripple", result.mainsHz === null ? "none identified" : `${result.mainsHz.toFixed(2)} Hz`],
    ["Method", result.method],
  ]);
}

function measureOrRefuse(file: string, capture: Capture, options: MeasureOptions): Measurement {
  try {
    return measureImpedance(capture, { ...options, maxUncertainty: options.maxUncertaintyPercent / 100 });
  } catch (error) {
    if (!(error instanceof CaptureRefused)) throw error;
    if (error.reason === "too-short" || error.reason === "too-slow")
      throw new InputError(error.message, { file });
    throw new JobFailed(locate(error.message, { file }));
  }
}
