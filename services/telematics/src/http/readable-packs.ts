import type { PackInfo } from "@cellwarden/proto";
import { choosePack, may } from "../access/index.ts";
import type { GatewayParts } from "../gateway-parts.ts";
import type { Exchange } from "./exchange.ts";

/** The pack that the query names or, with none, every pack that the caller may read. */
export function readablePacks({ view, access }: GatewayParts, { caller, query }: Exchange): PackInfo[] {
  const identity = access.identify(caller);
  const packs = view.packs();
  const wanted = query.get("pack");
  if (wanted === null) return packs.filter(({ id }) => may(identity, "read", id));
  const packId = choosePack(packs, identity, "read", wanted);
  return packs.filter(({ id }) => id === packId);
}
