export { ActiveFaultFrames } from "./active-faults.ts";
export { BalancerFrames } from "./balancer-frames.ts";
export { CHOPPER_PROFILE, type ChopperFrame, chopperFrame } from "./chopper-frame.ts";
export { ControllerFrames } from "./controller-frames.ts";
export { FrameType } from "./frame-type.ts";
export { IMPEDANCE_PROFILE, type ImpedanceRequest, impedanceFrames } from "./impedance-frames.ts";
export { hvFrames, ntcFrames } from "./sensing-frames.ts";
export { VEHICLE_REQUESTS, type VehicleRequest, vehicleRequestFrame } from "./vehicle-request.ts";
