import { basename } from "node:path";
import { type CircuitFit, fitCircuit, MAX_ARCS } from "@cellwarden/battery/impedance";
import { median } from "@cellwarden/battery/numeric";
import { InputError, locate, writeText } from "@cellwarden/input";
import { formatColumns } from "@cellwarden/plot";
import { nyquistPlot, readSpectra, type Spectrum, type SpectrumColumns } from "@cellwarden/studies/impedance";
import type { Command } from "commander";
import { finiteNumber, integerBetween } from "../options.ts";
import { printJson, showProgress, warn } from "../output.ts";
import { reportReading, withTableOptions } from "../table-files.ts";
import { asPercent, withPrefix } from "./format.ts";

interface Options extends SpectrumColumns {
  readonly arcs?: number;
  readonly spectrum?: number;
  readonly plot?: string;
  readonly json?: boolean;
}

interface Fitted extends Spectrum {
  readonly fit: CircuitFit;
}

const POOR_FIT = 0.02;

export function registerFit(impedance: Command): void {
  const command = impedance
    .command("fit")
    .description("Fit a circuit to each impedance spectrum in a file")
    .argument("<file>", "CSV with frequency_hz, z_real_ohm and z_imag_ohm, or - for standard input")
    .option(
      "--arcs <count>",
      "the number of arcs (default: as many as the points support)",
      integerBetween(0, MAX_ARCS),
    )
    .option("--spectrum <number>", "fit only this spectrum", finiteNumber)
    .option("--plot <file>", "write a Nyquist plot as SVG")
    .option("--json", "print JSON")
    .action(run);
  withTableOptions(command, { frequency: "frequencies", real: "real parts", imaginary: "imaginary parts" });
}

function run(file: string, options: Options): void {
  const { spectra, ...reading } = readSpectra(file, options);
  reportReading(reading);
  const wanted = spectra.filter(({ id }) => id === (options.spectrum ?? id));
  if (wanted.length === 0)
    throw new InputError(`no spectrum ${options.spectrum} among ${spectra.map(({ id }) => id).join(", ")}`, {
      file,
    });
  const fitted = wanted.map((spectrum, index) => {
    showProgress(`Fitting spectrum ${index + 1} of ${wanted.length}`);
    return fitSpectrum(file, spectrum, options.arcs);
  });
  showProgress("");
  if (options.plot) writeText(options.plot, nyquistPlot(`Nyquist plot of ${basename(file)}`, fitted));

  const medianRelativeResidual = median(fitted.map(({ fit }) => fit.medianRelativeResidual));
  if (options.json) {
    printJson({
      medianRelativeResidual,
      spectra: fitted.map(({ id, points, fit }) => ({
        spectrum: id,
        points: points.length,
        ...fit,
        diffusion: fit.diffusion ?? null,
      })),
    });
    return;
  }
  console.log(fitted.map(describe).join("\n\n"));
  if (fitted.length > 1)
    console.log(`\nMedian residual of ${fitted.length} spectra: ${asPercent(medianRelativeResidual)}`);
}

/** Some testers write −Im Z under a heading that does not say so. No circuit of ours fits that mirror image. */
function fitSpectrum(file: string, spectrum: Spectrum, arcs: number | undefined): Fitted {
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

function describe({ id, points, fit }: Fitted): string {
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
