export { type Budget, type BudgetInput, resistorBudget } from "./budget.ts";
export { BuiltChannel } from "./built-channel.ts";
export { type Channel, dividerOhm, fullScaleV, topCounts, voltsPerCount } from "./channel.ts";
export { Chassis } from "./chassis.ts";
export { comparatorIsHigh, differentialV, tripWindow } from "./comparator.ts";
export { acrossLegs, type Calibration, type Conversion, convertCounts } from "./convert.ts";
export { ISOLATION_AMPLIFIER, PAPER_COMPARATOR, RESISTOR_LEG } from "./designs.ts";
export { type Insulation, type LegSample, type Pole, solveInsulation } from "./insulation.ts";
