export { withPorts } from "@cellwarden/can-bridge";
export { describeReport } from "./describe-report.ts";
export { guardBuses } from "./guard-buses.ts";
export { type ReplayReport, replay } from "./replay.ts";
