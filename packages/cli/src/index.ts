// For the whole-system tests and benchmarks. The command line is what users build on.
export { CORES } from "./cluster/cores.ts";
export { SERVICE_NAMES } from "./cluster/services.ts";
export type { RackSummary } from "./rack/rack.ts";
export { replay } from "./replay/replay.ts";
export { loadScenarios, shippedScenarioFiles } from "./scenario/load-scenarios.ts";
export { Rig } from "./scenario/rig.ts";
export { runScenario } from "./scenario/run-scenario.ts";
