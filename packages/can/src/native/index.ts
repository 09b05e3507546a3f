export { ActiveFaultFrames } from "./active-faults.ts";
export { BalancerFrames } from "./balancer-frames.ts";
export { FrameType } from "./frame-type.ts";
