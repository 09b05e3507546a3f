export { isWatched } from "./devices/check-control.ts";
export { type Device, interfacesOf, isNative, nativeDevice, sourceOf } from "./devices/device.ts";
export { checkingMessages, statesLimits } from "./devices/join-profiles.ts";
export { type ChargeStageSettings, chargeStagesOf } from "./functions/charge-stages.ts";
export { type HvDesign, hvDesign, insulationPhaseS } from "./functions/hv.ts";
export { INVERTER_SILENT_S, inverterProfileOf } from "./functions/inverter.ts";
export { type Multiplexer, type NtcDesign, ntcDesign } from "./functions/ntc.ts";
export { isOverheard, isPolled, OVERHEARD_SHARE_OF_STALE } from "./functions/polling.ts";
export { boardProfile, profilesOf, transmitIds } from "./functions/sections.ts";
export { cellModelOf, modelProblemOf } from "./functions/soc.ts";
export {
  ALARM_FIELDS,
  type BodyTemplate,
  headerValueSchema,
  PLACEHOLDER,
  type WebhookSettings,
  webhookAddressSchema,
} from "./gateway/alarms.ts";
export type { ClientTls } from "./gateway/client-tls.ts";
export { defaultDataDir } from "./gateway/data-folder.ts";
export { type Dnp3Settings, MAX_DNP3_ADDRESS } from "./gateway/dnp3.ts";
export {
  type GatewayConfig,
  type GatewayOutline,
  gatewayFromProfile,
  loadGateway,
  outlineGateway,
} from "./gateway/load-gateway.ts";
export { brokerAddressSchema, RESTRICTION_TERMS } from "./gateway/mqtt.ts";
export { chosenPackIds } from "./gateway/pack-ids.ts";
export { reveal, type Secret, textOfAtLeast, UnsetVariable } from "./gateway/secret.ts";
export type { GatewaySettings } from "./gateway/settings.ts";
export {
  EXAMPLE_PACKS,
  fileKeys,
  loadPack,
  packFromProfile,
  packPath,
  readPackFile,
  remakePack,
} from "./load-pack.ts";
export { mergeKeys } from "./merge-keys.ts";
export { flowThresholdA, type Pack, packInfo } from "./pack.ts";
export { type PackChoices, packTemplate } from "./pack-template.ts";
export { type ContactorSettings, fullChargeHeatJ } from "./sections/contactors.ts";
export type { InverterSettings } from "./sections/inverter.ts";
export { NO_POLLING } from "./sections/polling.ts";
export { DEFAULT_REST_S } from "./sections/soc.ts";
export type { Source } from "./sections/timing.ts";
