export { ActiveFaultFrames } from "./active-faults.ts";
export { BalancerFrames } from "./balancer-frames.ts";
export { CHOPPER_PROFILE, type ChopperFrame, chopperFrame } from "./chopper-frame.ts";
export { FrameType } from "./frame-type.ts";
export { hvFrames, ntcFrames } from "./sensing-frames.ts";
