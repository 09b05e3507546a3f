import type { CoreDefinition } from "@cellwarden/runtime";
import { SocCore } from "./soc-core.ts";

export const soc: CoreDefinition = {
  name: "soc",
  runsFor: (pack) => pack.soc.enabled,
  create: (context) => new SocCore(context),
};
