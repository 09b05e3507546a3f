export { writeBlackBox } from "./black-box-files.ts";
export { guardBuses } from "./guard-buses.ts";
export { type ReplayReport, replay } from "./replay.ts";
