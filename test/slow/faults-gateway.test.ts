import { mkdirSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { SERVICE_NAMES } from "@cellwarden/gateway";
import { monotonicS } from "@cellwarden/runtime";
import { RELEASE_S } from "@cellwarden/simulator";
import { afterAll, beforeAll, beforeEach, describe, expect, it } from "vitest";
import { NODE, PROGRAM } from "../support/command.ts";
import { deployGateway } from "../support/deployment.ts";
import { Live, until } from "../support/live.ts";
import { writePack } from "../support/live-pack.ts";
import { lacksPrograms, ROOT } from "../support/needs.ts";
import { UNHURRIED, witness } from "../support/witness.ts";

const SAFETY_PATH = ["can-bridge", "hv-sensing", "thermal", "supervisor", "bus"];
const OTHERS = [...SERVICE_NAMES.filter((name) => !SAFETY_PATH.includes(name)), "store"];
const HOWS = ["killed", "paused"];

describe.skipIf(lacksPrograms("unshare"))("a gateway with a process for each service", () => {
  const live = new Live();
  let folder: string;
  let gateway: Awaited<ReturnType<typeof deployGateway>>;
  let pack: Awaited<ReturnType<typeof witness>>;

  beforeAll(async () => {
    folder = mkdtempSync(join(tmpdir(), "cellwarden-"));
    // A small disk, in a mount namespace that ends with the process that holds it.
    const disk = join(folder, "disk");
    mkdirSync(disk);
    const mount = `mount -t tmpfs -o size=64m none ${disk} && echo mounted && exec sleep 1200`;
    const holder = await live.spawn("unshare", ["--map-root-user", "--mount", "sh", "-c", mount], /mounted/);
    const file = writePack(folder, "ess", UNHURRIED, {
      impedance: { enabled: true },
      recorder: { reserveMegabytes: 4 },
    });
    gateway = await deployGateway(live, folder, file, {
      dataDir: `/proc/${holder.pid}/root${disk}`,
      env: { NODE_OPTIONS: `--import=${join(ROOT, "test/support/false-clock.js")}` },
    });
    await gateway.start("bus", "store", ...SERVICE_NAMES);
    pack = await witness(live, file, gateway.addressOf("all"));
  });

  afterAll(async () => {
    await live.end();
    rmSync(folder, { recursive: true });
  });

  beforeEach(({ onTestFailed }) => {
    onTestFailed(() =>
      console.error(
        gateway
          .output()
          .split("\n")
          .filter((line) => /warning|ERR/.test(line))
          .sort()
          .slice(-20)
          .join("\n"),
      ),
    );
    return pack.expectRecovery().then(() => undefined);
  });

  /** Resolves to what brings it back, as systemd would. */
  async function takeOut(name, how) {
    const process = gateway.running[name];
    if (how === "killed") return process.end().then(() => () => gateway.start(name));
    process.signal("SIGSTOP");
    return () => process.signal("SIGCONT");
  }

  const answersClients = () =>
    live.spawn(NODE, [PROGRAM, "status", "--data-dir", gateway.dataDir], /Contactors +closed/);

  describe.each(SAFETY_PATH)("with %s", (name) => {
    it.each(HOWS)("%s, opens in time, stays open, and closes on request", async (how) => {
      const { timing, contactors } = pack.pack;
      const bringBack = await takeOut(name, how);
      const lostS = monotonicS();
      await until(() => !pack.probes.anyClosed());
      // Stale temperatures open in order, after a wait for the current to fall.
      const blindS =
        name === "thermal" ? timing.staleS.temperatures + contactors.openWaitS : timing.commandAgeS;
      expect(pack.simulated.world.circuit.positive.openedS - lostS).toBeLessThan(
        blindS + timing.leaseS + RELEASE_S,
      );
      await bringBack();
      await pack.healthy();
      await pack.runsFor(1.5);
      pack.expectContactors("open");
      expect(pack.faults()).toContain("tripped");
      await pack.expectRecovery();
      expect(pack.faults()).not.toContain("tripped");
    });
  });

  describe.each(OTHERS)("with %s", (name) => {
    it.each(HOWS)("%s, stays closed and records what happened meanwhile", async (how) => {
      const bringBack = await takeOut(name, how);
      await pack.runsFor(pack.pack.timing.serviceLostS + 0.5);
      if (["soc", "balancing", "impedance"].includes(name)) expect(pack.faults()).toContain("service-lost");
      const meanwhile = await pack.request("clear-faults");
      await bringBack();
      await pack.expectRecorded(meanwhile);
      pack.expectContactors("closed");
      await pack.expectRecovery();
      await answersClients();
    });
  });

  it("opens on a fault with nothing left but the safety path, and records it afterwards", async () => {
    for (const name of OTHERS) await gateway.running[name].end();
    pack.simulated.inject("interlock-open");
    await until(() => !pack.probes.anyClosed() && pack.faults().includes("interlock-open"));
    pack.simulated.remove("interlock-open");
    await gateway.start(...[...OTHERS].reverse());
    await pack.request("clear-faults");
    expect((await pack.expectRecovery()).map(({ fault }) => fault?.code)).toContain("interlock-open");
  });

  it("stays closed and keeps recording through steps of the wall clock", async () => {
    for (const days of [1, -365, 0]) {
      for (const name of SERVICE_NAMES) gateway.running[name].signal("SIGUSR2");
      await pack.runsFor(3);
      pack.expectContactors("closed");
      const nowS = Date.now() / 1000 + days * 86_400;
      expect(Math.abs((await pack.expectRecovery()).at(-1).unixS - nowS)).toBeLessThan(600);
      const query = { packId: "ess", fromUnixS: nowS - 3, toUnixS: nowS + 60, stepS: 1 };
      await until(async () => (await pack.reader.points(query)).points.some(({ currentA }) => currentA));
      await answersClients();
    }
  });

  it("goes on protecting on a full disk, even through a restart, and catches up when there is room", async () => {
    const filler = join(gateway.dataDir, "filler");
    expect(() => writeFileSync(filler, Buffer.alloc(2 ** 26))).toThrow("ENOSPC");
    await until(() => pack.faults().includes("disk-full"));
    // Enough events to use up the last blocks of the stream's files.
    const outcomes = await Promise.all(Array.from({ length: 100 }, () => pack.request("clear-faults")));
    pack.expectContactors("closed");
    for (const name of ["recorder", "soc"]) await (await takeOut(name, "killed"))();
    pack.simulated.inject("interlock-open");
    await until(() => !pack.probes.anyClosed());
    pack.simulated.remove("interlock-open");
    await pack.runsFor(1);
    await pack.request("clear-faults");
    await pack.close();

    rmSync(filler);
    const stored = (await pack.expectRecovery()).map(({ outcome }) => outcome?.requestId);
    expect(stored).toEqual(expect.arrayContaining(outcomes.map(({ requestId }) => requestId)));
  });

  it.each([
    ["one copy", /^\w+\.json$/],
    ["both copies", /\.json$/],
  ])("keeps a latched fault when corruption takes %s of each state file", async (_, pattern) => {
    async function corruptAndRestart() {
      const savers = ["supervisor", "soc", "balancing", "impedance"];
      for (const name of savers) await gateway.running[name].end("SIGTERM");
      const state = join(gateway.dataDir, "state/ess");
      const files = readdirSync(state).filter((name) => pattern.test(name));
      expect(files).toContain("supervisor.json");
      for (const name of files) writeFileSync(join(state, name), '{"version":1,"sha\0\0\0');
      await gateway.start(...savers);
      await pack.runsFor(3);
      pack.expectContactors("open");
    }
    await pack.expectRecorded(await pack.request("stop"));
    await corruptAndRestart();
    expect(await pack.request("close")).toMatchObject({
      result: "refused",
      reason: expect.stringContaining("emergency-stop"),
    });

    await pack.expectRecorded(await pack.request("clear-faults"));
    await corruptAndRestart();
    await pack.expectRecovery();
  });
});
