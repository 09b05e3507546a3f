import { type Circuit, circuitAt, type SpectrumPoint } from "@cellwarden/battery/impedance";
import { renderChart, type Series } from "@cellwarden/plot";

const CURVE_POINTS = 200;

export function nyquistPlot(
  title: string,
  spectra: readonly { points: readonly SpectrumPoint[]; fit: Circuit }[],
): string {
  const isLarge = spectra.some(({ points }) => points.some(({ resistanceOhm }) => resistanceOhm > 2));
  const [scale, unit] = isLarge ? [1, "Ω"] : [1000, "mΩ"];
  const trace = (points: readonly SpectrumPoint[]): { x: number[]; y: number[] } => ({
    x: points.map(({ resistanceOhm }) => scale * resistanceOhm),
    y: points.map(({ reactanceOhm }) => -scale * reactanceOhm),
  });
  const curves = spectra.map(({ points, fit }): SpectrumPoint[] => {
    const frequenciesHz = Float64Array.from(points, ({ frequencyHz }) => frequencyHz).sort();
    const [lowHz = 1, highHz = 1] = [frequenciesHz[0], frequenciesHz.at(-1)];
    return Array.from({ length: CURVE_POINTS }, (_, step) =>
      circuitAt(fit, lowHz * (highHz / lowHz) ** (step / (CURVE_POINTS - 1))),
    );
  });
  const lineBreak = { frequencyHz: 0, resistanceOhm: Number.NaN, reactanceOhm: Number.NaN };
  const series: Series[] = [
    { kind: "points", label: "Measured", ...trace(spectra.flatMap(({ points }) => points)) },
    { kind: "line", label: "Fitted circuit", ...trace(curves.flatMap((curve) => [...curve, lineBreak])) },
  ];
  return renderChart({
    title,
    xLabel: `Re Z (${unit})`,
    panels: [{ yLabel: `−Im Z (${unit})`, equalAxes: true, series }],
  });
}
