import { existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { loadGateway } from "@cellwarden/config";
import {
  createStreams,
  HistoryReader,
  listBlackBoxes,
  readBlackBox,
  SavedCopy,
  Store,
} from "@cellwarden/history";
import { type Core, CoreService, EmbeddedServer, NOTHING, save } from "@cellwarden/runtime";
import { expect, test } from "vitest";
import { cellwarden } from "../support/command.ts";
import { emptyHistory, liveInFolder, publishEvent, storedEvents } from "../support/history.ts";
import { QUIET, until } from "../support/live.ts";
import { childrenOf } from "../support/process-tree.ts";
import { attach, patientPackFile, startDemo } from "../support/recording-gateway.ts";

async function killEverything(demo: Awaited<ReturnType<typeof startDemo>>) {
  // The safety path and the two NATS servers.
  const children = childrenOf(demo.pid);
  expect(children).toHaveLength(3);
  for (const pid of children) process.kill(pid, "SIGKILL");
  await demo.end("SIGKILL");
}

test("after kill -9 of everything, a cell's baseline and its measurements are there", async () => {
  const { live, folder } = liveInFolder();
  const dataDir = join(folder, "data");
  const packFile = patientPackFile(folder, "ups", { cells: { inSeries: 4 } });
  const demo = await startDemo(live, packFile, dataDir);
  const before = await attach(live, packFile, { dataDir });
  before.request("reset-baseline", { cell: 2, baselineOhm: 0.000_312 });
  const file = join(dataDir, "state", "ups", "impedance.json");
  await until(() => existsSync(file) && readFileSync(file, "utf8").includes("0.000312"));
  const measured = async ({ reader }: typeof before) => (await reader.impedance({ packId: "ups" })).results;
  await until(async () => (await measured(before)).length > 0);
  const results = await measured(before);
  await killEverything(demo);

  await startDemo(live, packFile, dataDir);
  const after = await attach(live, packFile, { dataDir });
  expect(await until(() => after.state()?.impedance?.cells[2])).toMatchObject({ baselineOhm: 0.000_312 });
  expect(await until(() => measured(after).catch(() => false))).toEqual(expect.arrayContaining(results));
});

test("after kill -9 of everything, the history, events, black box and latched fault are all there", async () => {
  const { live, folder } = liveInFolder();
  const dataDir = join(folder, "data");
  const packFile = patientPackFile(folder, "ess", { recorder: { blackBox: { afterS: 1 } } });
  const demo = await startDemo(live, packFile, dataDir);
  const before = await attach(live, packFile, { dataDir });
  await before.close();
  before.inject("interlock-open");
  const store = new Store(before.bus);
  const isWhole = async () => {
    const [box] = await listBlackBoxes(store, "ess");
    return box && (await readBlackBox(store, box)).isWhole;
  };
  await until(isWhole);
  const run = (...args: string[]) => cellwarden([...args, "--data-dir", dataDir]).stdout;
  const [points, events] = [run("history", "export"), run("history", "events")];
  expect(points.split("\n").length).toBeGreaterThan(3);
  expect(events).toMatch(/a test,close,done[\s\S]*critical,interlock-open/);

  await killEverything(demo);

  // With no gateway running, the commands start the private server themselves.
  expect(run("history", "export")).toContain(points);
  expect(run("history", "events")).toContain(events);
  expect(run("black-box", "list")).toMatch(/ess .* interlock-open/);
  const log = join(folder, "box.log");
  run("black-box", "export", "--out", log);
  const { faults } = JSON.parse(cellwarden(["replay", log, "--json"]).stdout);
  expect(faults).toContainEqual(expect.objectContaining({ code: "interlock-open", severity: "critical" }));

  // The simulated interlock is whole again, so only JetStream's copy can know of the fault.
  rmSync(join(dataDir, "state"), { recursive: true });
  await startDemo(live, packFile, dataDir);
  const after = await attach(live, packFile, { dataDir });
  expect(after.hasFault("interlock-open")).toBe(true);
  expect((await storedEvents(after.reader, "ess")).length).toBeGreaterThanOrEqual(
    events.split("\n").length - 2,
  );
});

test("each of the private server's two processes comes back by itself, and no event is lost", async () => {
  const { live, folder } = liveInFolder();
  const others = childrenOf(process.pid);
  const server = await live.service(new EmbeddedServer(folder, QUIET));
  const bus = await live.bus(server.address);
  const store = new Store(bus);
  await until(() => store.packIds().catch(() => false));
  await createStreams(store, loadGateway(["ev"]).settings, "ev");
  const pids = childrenOf(process.pid).filter((pid) => !others.includes(pid));
  expect(pids).toHaveLength(2);
  for (const [at, pid] of pids.entries()) {
    process.kill(pid, "SIGKILL");
    publishEvent(bus, `${pid}`);
    await until(async () => (await storedEvents(new HistoryReader(bus))).length === at + 1);
  }
});

test("saved state comes from the files, else from JetStream, and is lost only when neither has it", async () => {
  const { live, folder, server, bus, pack } = await emptyHistory();
  /** Starts and stops a core that saves `version`, and returns what it was given. */
  async function runOn(host: string, version?: number) {
    let given: unknown;
    const tick = () => (version === undefined ? NOTHING : [save(pack, "impedance", { version })]);
    const create = ({ saved }: { saved: unknown }): Core => {
      given = saved;
      return { subscriptions: [], tickS: 60, receive: () => NOTHING, tick };
    };
    const context = { ...loadGateway(["ev"]), bus, dataDir: join(folder, host), log: QUIET };
    await (
      await live.service(
        new CoreService(
          { name: "impedance", runsFor: () => true, create },
          pack,
          context,
          new SavedCopy(bus, context.settings.nats, pack.id, "impedance"),
        ),
      )
    ).stop();
    await bus.outbox.settled();
    return given;
  }
  const damage = (host: string) => {
    const states = join(folder, host, "state", "ev");
    for (const name of readdirSync(states)) writeFileSync(join(states, name), "{");
  };

  expect(await runOn("a", 1)).toEqual({ lost: false });
  expect(await runOn("b", 2)).toEqual({ state: { version: 1 } });
  damage("b");
  expect(await runOn("b")).toEqual({ state: { version: 2 } });
  expect(await runOn("a")).toEqual({ state: { version: 1 } });
  server.signal("SIGSTOP");
  expect(await runOn("b")).toEqual({ state: { version: 2 } });
  damage("b");
  expect(await runOn("b")).toEqual({ lost: true });
});
