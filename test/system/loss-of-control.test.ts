import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { monotonicS } from "@cellwarden/runtime";
import { RELEASE_S } from "@cellwarden/simulator";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { Live, until } from "../support/live.ts";
import { livePack, PATIENT, writePack } from "../support/live-pack.ts";

const live = new Live();
const folder = mkdtempSync(join(tmpdir(), "cellwarden-"));
const file = writePack(folder, "ev", PATIENT, { soc: { enabled: false }, balancing: { hardware: "none" } });
const processes = {};
let rig: Awaited<ReturnType<typeof livePack>>;

async function start(name) {
  const nats = processes.nats;
  processes[name] =
    name === "nats"
      ? await live.natsServer(join(folder, "nats"), nats?.port)
      : await live.cellwarden([
          "run",
          file,
          "--simulated",
          "--only",
          name,
          "--nats",
          nats.address,
          "--data-dir",
          folder,
        ]);
}

beforeAll(async () => {
  for (const name of ["nats", "thermal", "hv-sensing", "supervisor", "can-bridge"]) await start(name);
  rig = await livePack(live, file, processes.nats.address);
});

afterAll(async () => {
  await live.end();
  rmSync(folder, { recursive: true });
});

describe.each(["supervisor", "can-bridge", "hv-sensing", "nats"])("with %s", (name) => {
  test.each(["killed", "paused"])("%s, the contactors open within the bound and stay open", async (how) => {
    const { pack, simulated } = rig;
    const { anyClosed, connected, prechargeAttempts, inrushes } = simulated.probes;
    // The vehicle's request to close stands throughout, and must not be taken for a new one.
    simulated.vehicle.request = "none";
    await rig.healthy();
    await rig.healthy();
    simulated.vehicle.request = "close";
    await until(() => connected() && rig.state().supervisor.phase === "closed");
    const attempts = prechargeAttempts();

    processes[name].signal(how === "killed" ? "SIGKILL" : "SIGSTOP");
    const lostS = monotonicS();
    await until(() => !anyClosed());
    const { openedS } = simulated.world.circuit.positive;
    expect(openedS - lostS).toBeLessThanOrEqual(pack.timing.commandAgeS + pack.timing.leaseS + RELEASE_S);

    if (how === "killed") await processes[name].end().then(() => start(name));
    else processes[name].signal("SIGCONT");
    await until(() => rig.state().supervisor.phase === "open");
    await rig.healthy();
    // A close that was pending would begin within the second for which the circuit rests.
    const backS = rig.state().supervisor.stampS;
    await until(() => rig.state().supervisor.stampS > backS + 1.2);
    expect([anyClosed(), prechargeAttempts(), inrushes()]).toEqual([false, attempts, 0]);
  });
});

test("of two supervisors the bridge obeys one, and the other takes over with its latched fault", async () => {
  const first = processes.supervisor;
  const firstId = rig.state().bridge.supervisorId;
  await rig.healthy();
  // The vehicle's silence in the last outage counts as a request to open, which holds for a moment.
  await until(async () => (await rig.request("close")).result === "done");
  const args = ["run", file, "--only", "supervisor", "--nats", processes.nats.address];
  await live.cellwarden([...args, "--data-dir", join(folder, "second")]);
  const startedS = monotonicS();
  await until(() => rig.state().bridge.stampS > startedS + 1);
  expect([rig.simulated.probes.connected(), rig.state().bridge.supervisorId]).toEqual([true, firstId]);

  let saves = 0;
  rig.bus.subscribe("ev", "saved.supervisor", () => saves++);
  expect(await rig.request("stop")).toMatchObject({ result: "done" });
  await until(() => saves >= 2, "both supervisors to save the fault");
  await first.end();
  await until(() => rig.state().supervisor.supervisorId !== firstId);
  expect(await rig.request("close")).toMatchObject({
    result: "refused",
    reason: "fault emergency-stop: by a test",
  });
});
