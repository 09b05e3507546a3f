export type { Check } from "./check.ts";
export { examine, type Subject } from "./examine.ts";
