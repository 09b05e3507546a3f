export { BankRig } from "./bank-rig.ts";
export { groupOf, loadScenarios, type Scenario, shippedScenarioFiles } from "./load-scenarios.ts";
export { Rehearsal, type SimulatedFault } from "./rehearsal.ts";
export { Rig } from "./rig.ts";
export { runScenario } from "./run-scenario.ts";
