export { type Converter, converterTree, type Drive, treeFlow, windingTotals } from "./converter-tree.ts";
export { type Flow, type Port, spread } from "./flow.ts";
export { designFlyback, type FlybackDesign, PAPER_DUTY, withoutLosses } from "./flyback-design.ts";
export { dutyForCurrent, largestDiscontinuousDuty } from "./flyback-pulse.ts";
export { type Levelling, levelStack } from "./level-stack.ts";
export { shuntFlow } from "./passive-circuits.ts";
export {
  averagedFlybackStepper,
  type Stepper,
  shuntStepper,
  switchedCapacitorStepper,
  switchingFlybackStepper,
} from "./steppers.ts";
export { Capacitor, type Store } from "./store.ts";
