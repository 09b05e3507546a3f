export { checkPlan } from "./check-plan.ts";
export { gatewayOf, packNumbersOf, partsOf, type RackOptions, type Share } from "./plan.ts";
export { Rack, type RackSummary } from "./rack.ts";
export { runPart } from "./run-part.ts";
