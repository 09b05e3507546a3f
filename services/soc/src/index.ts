import type { CoreDefinition } from "@cellwarden/runtime";
import { SocCore } from "./soc-core.ts";

export const soc: CoreDefinition = {
  name: "soc",
  runsFor: (pack) => pack.soc.enabled,
  create: (context) => new SocCore(context),
};
export type { GaugedPack } from "./pack-model.ts";
export { savedModel, trackLog } from "./track-log.ts";
