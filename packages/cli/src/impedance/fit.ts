import { basename } from "node:path";
import { MAX_ARCS } from "@cellwarden/battery/impedance";
import { median } from "@cellwarden/battery/numeric";
import { InputError, writeText } from "@cellwarden/input";
import {
  asPercent,
  describeFit,
  fitSpectrum,
  nyquistPlot,
  readSpectra,
  type SpectrumColumns,
} from "@cellwarden/studies/impedance";
import type { Command } from "commander";
import { finiteNumber, integerBetween } from "../options.ts";
import { printJson, showProgress, warn } from "../output.ts";
import { reportReading, withTableOptions } from "../table-files.ts";

interface Options extends SpectrumColumns {
  readonly arcs?: number;
  readonly spectrum?: number;
  readonly plot?: string;
  readonly json?: boolean;
}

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
    return fitSpectrum(file, spectrum, options.arcs, warn);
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
  console.log(fitted.map(describeFit).join("\n\n"));
  if (fitted.length > 1)
    console.log(`\nMedian residual of ${fitted.length} spectra: ${asPercent(medianRelativeResidual)}`);
}
