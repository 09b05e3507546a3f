import { messageOf } from "@cellwarden/input";
import type { Outcome } from "@cellwarden/proto";
import type { GatewayClient } from "./gateway-client.ts";

/** Stops every pack that has contactors, all at once, so that one which fails or hangs holds up no other. */
export async function stopAll(client: GatewayClient): Promise<{ outcomes: Outcome[]; monitored: string[] }> {
  const { packs } = await client.call("ListPacks");
  const stop = (packId: string): Promise<Outcome> =>
    client.call("SendCommand", { packId, action: "stop" }).then(
      ({ outcome }) => outcome,
      (error) => ({ packId, requestId: "", result: "failed", reason: messageOf(error) }),
    );
  return {
    outcomes: await Promise.all(packs.flatMap(({ id, controlled }) => (controlled ? stop(id) : []))),
    monitored: packs.flatMap(({ id, controlled }) => (controlled ? [] : id)),
  };
}
