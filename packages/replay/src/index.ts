export { writeBlackBox } from "./black-box-files.ts";
export { type ReplayReport, replay } from "./replay.ts";
