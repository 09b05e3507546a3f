export { guardBuses } from "./guard-buses.ts";
export { type ReplayReport, replay } from "./replay.ts";
