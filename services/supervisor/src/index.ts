export type { Diagnosis } from "./diagnoses/diagnosis.ts";
export { DIAGNOSES } from "./diagnoses/index.ts";
export { REPORTED } from "./diagnoses/reported.ts";
export { TRIPPED } from "./diagnoses/trip.ts";
export { diagnosisPage, diagnosisRows } from "./diagnosis-table.ts";
export { raisedWithinS, reactsWithinS } from "./reaction-time.ts";
export { supervisor, supervisorOfClosedPack } from "./supervisor.ts";
