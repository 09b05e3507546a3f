export { impedance } from "./impedance-core.ts";
export { readSaved } from "./saved-state.ts";
export { StringHealth } from "./string-health.ts";
