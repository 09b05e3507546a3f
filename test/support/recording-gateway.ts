import { randomUUID } from "node:crypto";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { loadPack } from "@cellwarden/config";
import { HistoryReader } from "@cellwarden/history";
import { type Action, Injection, type Outcome, Request } from "@cellwarden/proto";
import { embeddedAddress } from "@cellwarden/runtime";
import { LiveView } from "@cellwarden/view/live";
import { expect } from "vitest";
import { stringify } from "yaml";
import { exampleKeys } from "./example-keys.ts";
import { type Live, until } from "./live.ts";

/** Writes an example pack's file, with timing that lets its contactors stay closed on a loaded machine. */
export function patientPackFile(folder: string, example: string, override: Record<string, unknown> = {}) {
  const patient = {
    timing: { staleS: 3, leaseS: 3 },
    simulation: { load: "idle" },
    grpc: { port: 0 },
    http: { port: 0 },
  };
  const keys = exampleKeys(example, { ...patient, ...override });
  const file = join(folder, `${keys.id}.yaml`);
  writeFileSync(file, stringify(keys));
  return file;
}

/** Runs `demo` as a real process. */
export function startDemo(live: Live, packFile: string, dataDir: string) {
  return live.cellwarden(["demo", packFile, "--data-dir", dataDir]);
}

/** Watches and commands a running pack over NATS, at an address or on a data folder's private server. */
export async function attach(live: Live, packFile: string, where: { address?: string; dataDir?: string }) {
  const pack = loadPack(packFile);
  const packId = pack.id;
  const bus = await live.bus(
    where.address ?? ((await until(() => embeddedAddress(where.dataDir ?? ""))) as string),
  );
  const view = new LiveView(bus, [pack]);
  view.start();
  const outcomes = new Map<string, Outcome>();
  bus.subscribe(packId, "outcome", (outcome) => outcomes.set(outcome.requestId, outcome));
  const status = () => view.state(packId)?.supervisor;
  await until(() => status() && view.state(packId)?.bridge, "the supervisor");

  function request(action: Action, fields: Partial<Request> = {}) {
    const stampS = view.clockS(packId);
    const message = Request.create({
      packId,
      id: randomUUID(),
      action,
      requester: "a test",
      stampS,
      ttlS: 30,
      ...fields,
    });
    bus.publish({ topic: "request", message });
    return message.id;
  }
  return {
    bus,
    request,
    reader: new HistoryReader(bus),
    state: () => view.state(packId),
    phase: () => status()?.phase,
    hasFault: (code: string) => status()?.faults.some((fault) => fault.code === code) === true,
    inject(fault: string, fields: Partial<Injection> = {}) {
      bus.publish({ topic: "inject", message: Injection.create({ packId, fault, ...fields }) });
    },
    async close() {
      const id = request("close");
      expect(await until(() => outcomes.get(id))).toMatchObject({
        result: "done",
        reason: "the contactors are closed",
      });
      await until(() => status()?.phase === "closed");
    },
  };
}
