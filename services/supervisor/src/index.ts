export type { Diagnosis } from "./diagnoses/diagnosis.ts";
export { DIAGNOSES } from "./diagnoses/index.ts";
export { debounceOf, raisedWithinS, reactsWithinS, severityOf } from "./reaction-time.ts";
export { supervisor, supervisorOfClosedPack } from "./supervisor.ts";
