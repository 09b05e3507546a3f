import { spawnSync } from "node:child_process";
import { mkdirSync, readdirSync, rmSync, statSync, truncateSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { Random } from "@cellwarden/battery/numeric";
import { listBlackBoxes, Store } from "@cellwarden/history";
import { describe, expect, test } from "vitest";
import { cellwarden } from "../support/command.ts";
import { liveInFolder, publishEvent, range, storedEvents } from "../support/history.ts";
import { until } from "../support/live.ts";
import { startNode } from "../support/nats-fleet.ts";
import { lacks } from "../support/needs.ts";
import { attach, patientPackFile, startDemo } from "../support/recording-gateway.ts";

type Gateway = Awaited<ReturnType<typeof attach>>;

const canMount = spawnSync("unshare", ["-rm", "mount", "-t", "tmpfs", "small", "/tmp"]).status === 0;

/** A small disk that only a private mount namespace has, reached through the process that holds it. */
async function smallDisk() {
  const { live, folder } = liveInFolder();
  const mountPoint = join(folder, "disk");
  mkdirSync(mountPoint);
  const script = 'mount -t tmpfs -o size=16m small "$0" && echo mounted && exec sleep 1200';
  const { pid } = await live.spawn("unshare", ["-rm", "sh", "-c", script, mountPoint], /^mounted/);
  const disk = `/proc/${pid}/root${mountPoint}`;
  return {
    live,
    dataDir: join(disk, "data"),
    packFile: patientPackFile(folder, "ess", { recorder: { reserveMegabytes: 4 } }),
    fill: () => expect(() => writeFileSync(join(disk, "filler"), Buffer.alloc(17e6))).toThrow("ENOSPC"),
    free: () => rmSync(join(disk, "filler")),
  };
}

/** Each is too large for what is left of a file's last page. */
function publishLargeEvents({ bus }: Gateway, prefix: string, count: number) {
  const ids = range(count).map((at) => `${prefix}-${at}`);
  for (const id of ids) publishEvent(bus, id, { packId: "ess", text: "x".repeat(5000) });
  return ids;
}

async function expectRecording({ reader, hasFault }: Gateway) {
  const query = { packId: "ess", fromUnixS: Math.ceil(Date.now() / 1000), stepS: 1 };
  await until(async () => (await reader.points(query).catch(() => undefined))?.points.length, "new history");
  await until(() => !hasFault("disk-full") && !hasFault("not-recording"), "the warnings to end");
}

async function expectProtection(gateway: Gateway) {
  expect(gateway.phase()).toBe("closed");
  gateway.inject("interlock-open");
  await until(() => gateway.hasFault("interlock-open") && gateway.phase() === "open");
}

describe.skipIf(lacks("a private mount namespace", canMount))("a full disk", () => {
  test("is a warning, protection goes on, and with room again recording resumes with no event lost", async () => {
    const { live, dataDir, packFile, fill, free } = await smallDisk();
    await startDemo(live, packFile, dataDir);
    const gateway = await attach(live, packFile, { dataDir });
    await gateway.close();
    await expectRecording(gateway);
    const ids = publishLargeEvents(gateway, "acknowledged", 3);
    await gateway.bus.outbox.settled();

    fill();
    ids.push(...publishLargeEvents(gateway, "waiting", 3));
    await until(() => gateway.hasFault("disk-full") && gateway.hasFault("not-recording"));
    await expectProtection(gateway);
    gateway.inject("interlock-open", { remove: true });
    await until(() => gateway.state()?.supervisor?.faults.some(({ causePresent }) => !causePresent));
    gateway.request("clear-faults");
    await gateway.close();

    free();
    await expectRecording(gateway);
    expect(gateway.phase()).toBe("closed");
    const events = await storedEvents(gateway.reader, "ess");
    expect(events.map(({ id }) => id).filter((id) => ids.includes(id))).toEqual(ids);
    expect(
      events.filter(({ kind, fault }) => kind === "fault-raised" && fault?.code === "interlock-open"),
    ).toHaveLength(1);
    expect(await listBlackBoxes(new Store(gateway.bus), "ess")).toHaveLength(1);
  });

  test.each(["a new", "a used"])("lets a gateway start on %s data folder", async (age) => {
    const { live, dataDir, packFile, fill, free } = await smallDisk();
    if (age === "a used") {
      const first = await startDemo(live, packFile, dataDir);
      await expectRecording(await attach(live, packFile, { dataDir }));
      await first.end("SIGTERM");
    }
    const filledUnixS = Date.now() / 1000;
    fill();
    const demo = await startDemo(live, packFile, dataDir);
    // With no room for the NATS address, only the metrics can be reached.
    const metrics = /^Metrics: (.*)$/m.exec(demo.output())?.[1] ?? "";
    await until(async () => /code="disk-full".* 1$/m.test(await (await fetch(metrics)).text()));
    free();
    const gateway = await attach(live, packFile, { dataDir });
    await gateway.close();
    await expectRecording(gateway);
    const events = await storedEvents(gateway.reader, "ess");
    expect(events.map(({ fault }) => fault?.code)).toContain("disk-full");
    expect(events.some(({ unixS }) => unixS < filledUnixS)).toBe(age === "a used");
  });

  test("under a server of the user's own leaves protection running, though its JetStream is stuck", async () => {
    const { live, dataDir, packFile, fill } = await smallDisk();
    mkdirSync(dataDir);
    const { address } = await startNode(live, dataDir, "own", "jetstream { max_file_store: 1G }");
    await live.cellwarden(["demo", packFile, "--data-dir", dataDir, "--nats", address]);
    const gateway = await attach(live, packFile, { address });
    await expectRecording(gateway);
    fill();
    publishLargeEvents(gateway, "large", 1);
    await gateway.close();
    await until(() => gateway.hasFault("not-recording"));
    await expectProtection(gateway);
  });
});

const filesIn = (folder: string) =>
  readdirSync(folder, { recursive: true, encoding: "utf8" })
    .map((name) => join(folder, name))
    .filter((file) => statSync(file).isFile());

test.each<[string, (store: string) => void]>([
  [
    "overwritten with noise",
    (store) => {
      const random = new Random(1);
      for (const file of filesIn(store))
        writeFileSync(file, Buffer.from(range(500).map(() => random.uniform(0, 256))));
    },
  ],
  ["cut short", (store) => filesIn(store).map((file) => truncateSync(file, statSync(file).size >> 1))],
  ["emptied", (store) => filesIn(store).map((file) => truncateSync(file))],
  [
    "replaced by a file",
    (store) => {
      rmSync(store, { recursive: true });
      writeFileSync(store, "");
    },
  ],
])("a gateway whose store was %s starts, protects and records again", async (_name, damage) => {
  const { live, folder } = liveInFolder();
  const dataDir = join(folder, "data");
  const packFile = patientPackFile(folder, "ess");
  const first = await startDemo(live, packFile, dataDir);
  await expectRecording(await attach(live, packFile, { dataDir }));
  await first.end("SIGTERM");
  damage(join(dataDir, "nats", "jetstream"));

  const second = await startDemo(live, packFile, dataDir);
  const gateway = await attach(live, packFile, { dataDir });
  await gateway.close();
  await expectRecording(gateway);
  await expectProtection(gateway);
  await until(async () =>
    (await storedEvents(gateway.reader, "ess")).some(({ fault }) => fault?.code === "interlock-open"),
  );
  await second.end();
  expect(cellwarden(["history", "events", "--data-dir", dataDir]).stdout).toContain("interlock-open");
});
