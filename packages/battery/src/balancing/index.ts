export { type Converter, converterTree, windingTotals } from "./converter-tree.ts";
export { Capacitor } from "./energy-store.ts";
export { spread } from "./flow.ts";
export { averagedFlyback } from "./flyback-averaged.ts";
export { designFlyback, type FlybackDesign, PAPER_DUTY, withoutLosses } from "./flyback-design.ts";
export { largestDiscontinuousDuty } from "./flyback-pulse.ts";
export { type Levelling, levelStack } from "./level-stack.ts";
export {
  type Balancer,
  balancerFlow,
  balancerOf,
  dutyWithin,
  flybackBalancerOf,
  flybackDuty,
} from "./pack-balancer.ts";
export { chargeAt, measurableGap, RestingCell, unevenCharges, usableAh } from "./resting-cell.ts";
export {
  averagedFlybackStepper,
  type Stepper,
  shuntStepper,
  switchedCapacitorStepper,
  switchingFlybackStepper,
} from "./steppers.ts";
