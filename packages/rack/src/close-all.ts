import { randomUUID } from "node:crypto";
import { setTimeout as sleep } from "node:timers/promises";
import type { Pack } from "@cellwarden/config";
import { JobFailed } from "@cellwarden/input";
import { Request } from "@cellwarden/proto";
import { createLog, monotonicS, NatsBus } from "@cellwarden/runtime";

const ASK_EVERY_S = 1;
const TTL_S = 5;

/** Asks each pack to close until it has, for at most its `timing.bootS`. A later trip is never undone. */
export async function closeAll(packs: readonly Pack[], natsServers: readonly string[]): Promise<void> {
  const bus = new NatsBus(natsServers, createLog("nats"));
  await bus.start();
  const failures = (await Promise.all(packs.map((pack) => close(pack, bus)))).flat();
  await bus.stop();
  if (failures.length > 0) throw new JobFailed(failures.join("\n"));
}

async function close({ id: packId, timing }: Pack, bus: NatsBus): Promise<string[]> {
  let isClosed = false;
  let reason = "no supervisor answered";
  let askedS = Number.NEGATIVE_INFINITY;
  bus.subscribe(packId, "outcome", (outcome) => {
    reason = outcome.reason;
  });
  bus.subscribe(packId, "supervisor", ({ phase, stampS }) => {
    isClosed ||= phase === "closed";
    if (isClosed || phase !== "open" || monotonicS() - askedS < ASK_EVERY_S) return;
    askedS = monotonicS();
    const fields = { packId, id: randomUUID(), requester: "rack --close", stampS, ttlS: TTL_S };
    bus.publish({ topic: "request", message: Request.create({ ...fields, action: "close" }) });
  });
  for (const endS = monotonicS() + timing.bootS; !isClosed && monotonicS() < endS; ) await sleep(50);
  return isClosed ? [] : [`${packId} did not close: ${reason}`];
}
