import { type Caller, choosePack } from "../access/index.ts";
import type { GatewayParts } from "../gateway-parts.ts";
import type { StreamWriter } from "./streams.ts";

/** The pack that a reading call means. A stream's `writer` ends when the caller loses the right. */
export function readablePack(
  { view, access }: GatewayParts,
  caller: Caller,
  wanted: string,
  writer?: StreamWriter,
): string {
  const packs = view.packs();
  const packId = choosePack(packs, access.identify(caller), "read", wanted);
  const chosen = packs.filter(({ id }) => id === packId);
  writer?.keepChecking(() => choosePack(chosen, access.identify(caller), "read", packId));
  return packId;
}
