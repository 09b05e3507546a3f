import { randomUUID } from "node:crypto";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { loadPack } from "@cellwarden/config";
import { type Action, type Outcome, Request } from "@cellwarden/proto";
import { monotonicS } from "@cellwarden/runtime";
import { SimulatorService } from "@cellwarden/simulator";
import { LiveView } from "@cellwarden/view/live";
import { exampleKeys } from "./example-keys.ts";
import { type Live, until } from "./live.ts";

/** Times that a busy test machine can keep. */
export const PATIENT = { timing: { staleS: 0.8, leaseS: 0.8 }, contactors: { prechargeRestS: 1 } };

/** Writes an example pack, with other keys laid over it, as a file that processes can share. */
export function writePack(folder: string, example: string, ...overrides: object[]) {
  const source = exampleKeys(example, ...overrides);
  const { id } = source;
  const file = join(folder, `${id}.yaml`);
  writeFileSync(file, JSON.stringify(source));
  return file;
}

/** A simulated pack in the test's own process, where its hardware can be watched while the services fail. */
export async function livePack(live: Live, file: string, natsAddress: string) {
  const pack = loadPack(file);
  const bus = await live.bus(natsAddress);
  const { simulated } = await live.service(new SimulatorService(pack, { bus }));
  const view = new LiveView(bus, [pack]);
  view.start();
  const state = () => view.state(pack.id);

  async function request(action: Action) {
    const id = randomUUID();
    let outcome: Outcome | undefined;
    const unsubscribe = bus.subscribe(pack.id, "outcome", (message) => {
      if (message.requestId === id) outcome = message;
    });
    const fields = {
      packId: pack.id,
      id,
      action,
      requester: "a test",
      stampS: view.clockS(pack.id),
      ttlS: 10,
    };
    bus.publish({ topic: "request", message: Request.create(fields) });
    return until(() => outcome, `the outcome of ${action}`).finally(unsubscribe);
  }

  /** Waits for a status, made after now, in which the supervisor sees the pack and no critical fault. */
  function healthy() {
    const sinceS = monotonicS();
    const isHealthy = ({ supervisor, hv, thermal }) =>
      [supervisor, hv?.currentA, thermal?.maxC].every((part) => part?.stampS > sinceS) &&
      supervisor.feedback &&
      !supervisor.faults.some(({ severity }) => severity === "critical");
    return until(() => isHealthy(state()), "a healthy pack").catch(() => {
      throw new Error(`The pack did not become healthy: ${JSON.stringify(state().supervisor?.faults)}`);
    });
  }

  return { pack, bus, simulated, state, request, healthy };
}
