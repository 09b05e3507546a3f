export { capacitorJson, capacitorText } from "./capacitor-report.ts";
export { type CapacitorSetup, studyCapacitors } from "./capacitor-study.ts";
export { voltageChart } from "./charts.ts";
export { packJson, packText } from "./pack-report.ts";
export { studyPack } from "./pack-study.ts";
export { TOPOLOGIES, type Topology } from "./topology.ts";
