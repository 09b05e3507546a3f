export { hvSensing } from "./hv-sensing.ts";
