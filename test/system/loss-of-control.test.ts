import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { monotonicS } from "@cellwarden/runtime";
import { RELEASE_S } from "@cellwarden/simulator";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { Live, until } from "../support/live.ts";
import { livePack, PATIENT, writePack } from "../support/live-pack.ts";

const live = new Live();
let folder: string;
let file: string;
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

/** Runs the safety path, a process for each service, for the tests of one `describe`. */
function runPack(override) {
  beforeAll(async () => {
    folder = mkdtempSync(join(tmpdir(), "cellwarden-"));
    file = writePack(folder, "ev", override, { soc: { enabled: false }, balancing: { hardware: "none" } });
    for (const name of ["nats", "thermal", "hv-sensing", "supervisor", "can-bridge"]) await start(name);
    rig = await livePack(live, file, processes.nats.address);
  });

  afterAll(async () => {
    await live.end();
    rmSync(folder, { recursive: true });
  });
}

/** At the default timing, a stall of the test machine opens the pack. That is safe, and the vehicle asks again. */
async function closeByVehicle() {
  const { vehicle, probes } = rig.simulated;
  const phase = () => rig.state().supervisor.phase;
  await until(async () => {
    vehicle.request = "none";
    await rig.healthy();
    await rig.healthy();
    vehicle.request = "close";
    const askedS = monotonicS();
    const isClosed = () => probes.connected() && phase() === "closed";
    await until(() => isClosed() || (phase() === "open" && monotonicS() > askedS + 6));
    return isClosed();
  }, "the pack to close");
}

describe("at the default timing", () => {
  runPack({ contactors: { prechargeRestS: 1 } });

  const services = ["supervisor", "can-bridge", "hv-sensing", "nats"];
  const losses = services.flatMap((name) => [
    [name, "killed"],
    [name, "paused"],
  ]);
  test.each(losses)("with %s %s, the contactors open within 0.6 s and stay open", async (name, how) => {
    const { simulated } = rig;
    const { anyClosed, prechargeAttempts, inrushes } = simulated.probes;
    // The vehicle's request to close stands throughout, and must not be taken for a new one.
    await closeByVehicle();
    const attempts = prechargeAttempts();

    processes[name].signal(how === "killed" ? "SIGKILL" : "SIGSTOP");
    const lostS = monotonicS();
    await until(() => !anyClosed());
    const { openedS } = simulated.world.circuit.positive;
    expect(openedS - lostS).toBeLessThanOrEqual(0.6 + RELEASE_S);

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

describe("of two supervisors", () => {
  runPack(PATIENT);

  test("the bridge obeys one, and the other takes over with its latched fault", async () => {
    const first = processes.supervisor;
    await rig.healthy();
    const firstId = await until(() => rig.state().bridge?.supervisorId);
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
});
