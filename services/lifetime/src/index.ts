import type { CoreDefinition } from "@cellwarden/runtime";
import { LifetimeCore } from "./lifetime-core.ts";

export { passportOf } from "./passport.ts";
export { savedLifetimeIn, savedRecordsIn } from "./saved-files.ts";
export { readSavedLifetime, type SavedLifetime, savedLifetimeOf } from "./saved-lifetime.ts";

export const lifetime: CoreDefinition = {
  name: "lifetime",
  servesBanks: true,
  runsFor: () => true,
  create: (context) => new LifetimeCore(context),
};
