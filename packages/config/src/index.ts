export { boardProfile, profilesOf, transmitIds } from "./functions.ts";
export { EXAMPLE_PACKS, loadPack, mergeKeys, packFromProfile } from "./load-pack.ts";
export { type Pack, packInfo } from "./pack.ts";
export type { ContactorSettings } from "./sections/contactors.ts";
export { type HvDesign, hvDesign, insulationPhaseS } from "./sections/hv.ts";
export { type Multiplexer, type NtcDesign, ntcDesign } from "./sections/ntc.ts";
export { INVERTER_PROFILE, INVERTER_SILENT_S } from "./sections/site.ts";
export { cellModelOf } from "./sections/soc.ts";
export type { Source } from "./sections/timing.ts";
