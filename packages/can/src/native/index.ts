export { ActiveFaultFrames } from "./active-faults.ts";
export { FrameType } from "./frame-type.ts";
