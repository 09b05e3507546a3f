import { type Caller, choosePack } from "../access/index.ts";
import type { GatewayParts } from "../gateway-parts.ts";
import type { Outlet } from "./streams.ts";

/** The pack that a reading call means. A stream's `outlet` ends when the caller loses the right. */
export function readablePack(
  { view, access }: GatewayParts,
  caller: Caller,
  wanted: string,
  outlet?: Outlet,
): string {
  const packs = view.packs();
  const packId = choosePack(packs, access.identify(caller), "read", wanted);
  const chosen = packs.filter(({ id }) => id === packId);
  outlet?.keepChecking(() => choosePack(chosen, access.identify(caller), "read", packId));
  return packId;
}
