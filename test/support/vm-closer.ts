// Asks the named packs to close until all of them have. It spares an emulated machine the gateway's servers.
import { Request } from "@cellwarden/proto";
import { NatsBus } from "@cellwarden/runtime";

const [address, ...packIds] = process.argv.slice(2);
const ASK_EVERY_S = 5;
const bus = new NatsBus([address], { info() {}, warn: console.error });
await bus.start();

const closed = new Set();
const askedS = new Map();
bus.subscribe("*", "outcome", ({ packId, result, reason }) => console.log(packId, result, reason));
bus.subscribe("*", "supervisor", ({ packId, phase, stampS }) => {
  if (phase === "closed") closed.add(packId);
  if (packIds.every((id) => closed.has(id))) process.exit(0);
  if (phase !== "open" || stampS - (askedS.get(packId) ?? -Infinity) < ASK_EVERY_S) return;
  askedS.set(packId, stampS);
  const request = { packId, id: `close-${stampS}`, action: "close", requester: "the test", stampS, ttlS: 60 };
  bus.publish({ topic: "request", message: Request.create(request) });
});
