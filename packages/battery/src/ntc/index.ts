export { chainCounts, type NtcChain, sensorOhm } from "./chain.ts";
export { betaCurve, type NtcCurve, steinhartHartCurve, tableCurve } from "./curve.ts";
export { MUX_CHANNELS, neededSettleUs, PAPER_TIMING, scanUs, timeConstantUs } from "./scan.ts";
export { readNtcTable } from "./table-file.ts";
