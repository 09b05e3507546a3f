export { runAgeing } from "./ageing-run.ts";
export { completeRows } from "./complete-rows.ts";
export { nyquistPlot } from "./nyquist.ts";
export { type CaptureColumns, readCapture } from "./read-capture.ts";
export { readSpectra, type Spectrum, type SpectrumColumns } from "./read-spectra.ts";
