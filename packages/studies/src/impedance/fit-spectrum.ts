import { type CircuitFit, fitCircuit } from "@cellwarden/battery/impedance";
import { median } from "@cellwarden/battery/numeric";
import { InputError, locate } from "@cellwarden/input";
import { formatColumns } from "@cellwarden/plot";
import { asPercent, withPrefix } from "./format.ts";
import type { Spectrum } from "./split-sweeps.ts";

interface Fitted extends Spectrum {
  readonly fit: CircuitFit;
}

const POOR_FIT = 0.02;

/** Some testers write −Im Z under a heading that does not say so. No circuit of ours fits that mirror image. */
export function fitSpectrum(
  file: string,
  spectrum: Spectrum,
  arcs: number | undefined,
  warn: (message: string) => void,
): Fitted {
  const place = { file, line: spectrum.line };
  if (2 + 3 * (arcs ?? 0) >= 2 * spectrum.points.length)
    throw new InputError(`${spectrum.points.length} points are too few for ${arcs} arcs`, place);
  if (median(spectrum.points.map(({ resistanceOhm }) => resistanceOhm)) <= 0)
    throw new InputError("most real parts are negative; are the leads or the columns swapped?", place);
  let best = { ...spectrum, fit: fitCircuit(spectrum.points, arcs) };
  const slowest = spectrum.points.reduce((one, other) => (other.frequencyHz < one.frequencyHz ? other : one));
  if (best.fit.rmsRelativeResidual > (slowest.reactanceOhm > 0 ? 0.005 : 0.15)) {
    const points = spectrum.points.map((point) => ({ ...point, reactanceOhm: -point.reactanceOhm }));
    const fit = fitCircuit(points, arcs);
    if (fit.rmsRelativeResidual < 0.7 * best.fit.rmsRelativeResidual) {
      warn(
        locate("the imaginary parts seem to be positive when capacitive, so their sign was reversed", place),
      );
      best = { ...spectrum, points, fit };
    }
  }
  if (best.fit.medianRelativeResidual > POOR_FIT) {
    const residual = asPercent(best.fit.medianRelativeResidual);
    warn(
      locate(
        `spectrum ${spectrum.id} fits poorly (${residual}): noise, too few arcs, or a cell that changed during the sweep`,
        place,
      ),
    );
  }
  return best;
}

export function describeFit({ id, points, fit }: Fitted): string {
  const exponent = (value: number): string => `n = ${value.toFixed(2)}`;
  const { diffusion } = fit;
  const rows = [
    ["Series resistance", withPrefix(fit.seriesResistanceOhm, "Ω")],
    ["Inductance", withPrefix(fit.inductanceH, "H")],
    ...fit.arcs.map((arc, index) => [
      `Arc ${index + 1}`,
      `${withPrefix(arc.resistanceOhm, "Ω")}, τ = ${withPrefix(arc.timeConstantS, "s", 3)}, ${exponent(arc.exponent)}`,
    ]),
    [
      "Diffusion",
      diffusion
        ? `${withPrefix(diffusion.coefficientOhm, "Ω")} at 1 rad/s, ${exponent(diffusion.exponent)}`
        : "none",
    ],
    [
      "Residual",
      `median ${asPercent(fit.medianRelativeResidual)}, worst ${asPercent(fit.maxRelativeResidual)}`,
    ],
  ];
  return `Spectrum ${id} (${points.length} points)\n${formatColumns(rows.map((row) => ["", ...row]))}`;
}
