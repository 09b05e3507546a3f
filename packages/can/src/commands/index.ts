export type { Commands, SetUpStep } from "./commands.ts";
export type { FramePlan } from "./frame-plan.ts";
export { CONTACTORS, type Contactor, type Output, type Outputs, stateOf } from "./outputs.ts";
