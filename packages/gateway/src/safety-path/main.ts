// The safety path's process. The gateway starts it, and sends it its plan.
import { once } from "node:events";
import { remakePacks } from "@cellwarden/config/bank";
import { recordOf } from "@cellwarden/history";
import { InputError } from "@cellwarden/input";
import {
  createLog,
  NatsBus,
  raisePriority,
  type Service,
  ServiceGroup,
  setLogSink,
} from "@cellwarden/runtime";
import { linkFactory } from "../links.ts";
import { assemble } from "../services.ts";
import { ALIVE_EVERY_MS, type SafetyPlan, type SafetyReport } from "./messages.ts";

const MAX_UNSENT_REPORTS = 1000;
let unsent = 0;

// A write to standard error waits for its reader, and this does not. So the gateway writes the log.
function report(message: SafetyReport, then?: () => void): void {
  if (unsent >= MAX_UNSENT_REPORTS && !then) return;
  unsent++;
  process.send?.(message, () => {
    unsent--;
    then?.();
  });
}

async function start(plan: SafetyPlan): Promise<Service> {
  const { settings, dataDir } = plan;
  const packs = remakePacks(plan, settings.file);
  const bus = new NatsBus(settings.nats.servers, createLog("nats"), recordOf);
  const onCrash = (text: string, packId: string): void => report({ kind: "core-crashed", text, packId });
  const services = await assemble(
    plan.services,
    { packs, settings, bus, dataDir, onCrash },
    linkFactory(plan),
  );
  if (plan.isDemo) {
    // Real hardware does not wait for the gateway's clients, so the simulated hardware must not either.
    const { SimulatorService, simulatedAlone } = await import("@cellwarden/simulator");
    services.push(...simulatedAlone(packs).map((pack) => new SimulatorService(pack, { bus })));
  }
  const group = new ServiceGroup([bus, ...services]);
  await group.start();
  await bus.flush();
  return group;
}

process.title = "cellwarden safety-path";
process.on("disconnect", () => process.exit(1));
setLogSink((entry) => report({ kind: "log", entry }));
raisePriority(process.pid);
setInterval(() => report({ kind: "alive" }), ALIVE_EVERY_MS);

try {
  const [plan] = await once(process, "message");
  const running = await start(plan);
  const signalled = new Promise((resolve) => process.on("SIGTERM", resolve));
  report({ kind: "ready" });
  await signalled;
  await running.stop();
  // The last lines of the log leave before this report does.
  report({ kind: "alive" }, () => process.exit(0));
} catch (error) {
  if (!(error instanceof InputError)) throw error;
  report({ kind: "bad-input", message: error.message }, () => process.exit(2));
}
