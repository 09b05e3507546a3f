import type { ServiceContext } from "@cellwarden/runtime";
import type { LiveView } from "@cellwarden/view/live";
import type { Access } from "./access/index.ts";
import type { Commander } from "./commander.ts";

/** What the gRPC and HTTP servers share. All of it has started before they do. */
export interface GatewayParts {
  readonly context: ServiceContext;
  readonly view: LiveView;
  readonly access: Access;
  readonly commander: Commander;
}
