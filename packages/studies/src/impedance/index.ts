export { runAgeing } from "./ageing-run.ts";
export { completeRows } from "./complete-rows.ts";
export { nyquistPlot } from "./nyquist.ts";
export { type CaptureColumns, readCapture } from "./read-capture.ts";
export { readSpectra } from "./read-spectra.ts";
export type { SpectrumColumns } from "./spectrum-columns.ts";
export type { Spectrum } from "./split-sweeps.ts";
