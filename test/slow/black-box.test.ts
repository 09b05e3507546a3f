import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { loadGateway, loadPack, type Pack } from "@cellwarden/config";
import { CORES } from "@cellwarden/gateway/cores";
import { listBlackBoxes, readBlackBox } from "@cellwarden/history";
import { BlackBox, Fault, Frames } from "@cellwarden/proto";
import { BlackBoxRecorder } from "@cellwarden/recorder";
import { type StreamRecord, VirtualCluster } from "@cellwarden/runtime";
import { Rig } from "@cellwarden/scenarios";
import { expect, test } from "vitest";
import { cellwarden } from "../support/command.ts";
import { emptyHistory, range, storeAll } from "../support/history.ts";

const criticalCodes = (faults: Fault[]) =>
  faults.filter(({ severity }) => severity === "critical").map(({ code }) => code);

/** Records on the virtual clock while `run` runs. Then it exports and replays with the built command. */
async function recordAndReplay(pack: Pack, cluster: VirtualCluster, run: () => void) {
  const { bus, server, folder } = await emptyHistory();
  const records: StreamRecord[] = [];
  const recorder = new BlackBoxRecorder(pack, loadGateway(["ev"]).settings.recorder.blackBox, (record) =>
    records.push(record),
  );
  cluster.listen("frames.all", (frames) => recorder.hear(Frames.encode(frames), cluster.now.packS));
  cluster.listen("event", ({ kind, fault }) => {
    if (kind === "fault-raised" && fault?.severity === "critical") recorder.keep(fault, cluster.now.packS);
  });
  run();
  await recorder.reset();
  await storeAll(bus, records);

  const log = join(folder, "box.log");
  const exported = cellwarden(["black-box", "export", "--nats", server.address, "--out", log, "--json"]);
  expect(exported).toMatchObject({ status: 0, stderr: "" });
  const box = JSON.parse(exported.stdout);
  const report = JSON.parse(cellwarden(["replay", log, "--json"]).stdout);
  const startUnixS = Number(/[\d.]+/.exec(readFileSync(log, "utf8"))?.[0]);
  const first = report.faults.find(({ severity }: Fault) => severity === "critical");
  expect(criticalCodes(report.faults)).toEqual(box.faults.map(({ code }: Fault) => code));
  expect(Math.abs(startUnixS + first.atS - box.unixS)).toBeLessThan(0.25);
  return { code: first.code, beforeS: first.atS, afterS: report.durationS - first.atS, log };
}

const injecting =
  (fault: string, fields = {}) =>
  (rig: Rig) =>
    rig.simulated.inject(fault, fields);
const welding = (rig: Rig) => [rig.simulated.inject("positive-welded", {}), rig.request("open")];
const loadingTheLink = (rig: Rig) => [
  rig.simulated.inject("link-load", { value: 500 }),
  rig.request("close"),
];

// The cause comes at 40 s, so the ring begins at about 10 s: before, in or after the closing.
test.each([
  ["cell-overvoltage", 2, injecting("cell-voltage", { index: 7, value: 4.3 })],
  ["discharge-overcurrent", 20, injecting("forced-current", { value: -335 })],
  ["interlock-open", 9.7, injecting("interlock-open")],
  ["positive-welded", 10.6, welding],
  ["precharge-too-slow", undefined, loadingTheLink],
  ["measurements-stale", 2, injecting("frames-lost", { index: 0x030 })],
  ["emergency-stop", 20, (rig: Rig) => rig.request("stop")],
])("the replay of a black box shows %s, and nothing else", async (code, closeAtS, cause) => {
  const secret = { servers: "nats://user:hunter2@127.0.0.1" };
  const rig = new Rig(
    loadPack("ev", { simulation: { load: "idle" }, soc: { enabled: false }, nats: secret }),
  );
  const replayed = await recordAndReplay(rig.pack, rig.cluster, () => {
    if (closeAtS !== undefined) {
      rig.cluster.advanceTo(closeAtS);
      rig.request("close");
    }
    rig.cluster.advanceTo(40);
    cause(rig);
    rig.cluster.advanceTo(closeAtS === undefined ? 58 : 48);
  });
  expect(replayed.code).toBe(code);
  expect(replayed.beforeS).toBeGreaterThan(28);
  expect(replayed.beforeS).toBeLessThan(30.5);
  expect(replayed.afterS).toBeCloseTo(5, 0);
  expect(readFileSync(`${replayed.log}.pack.yaml`, "utf8")).not.toContain("hunter2");
});

test("the replay shows the fault of another maker's pack, with a profile of the user's own", async () => {
  const { folder } = await emptyHistory();
  const { profile } = loadPack("ev", {
    profile: "bmw-i3",
    mode: "monitor",
    hv: null,
    thermal: null,
    balancing: null,
  });
  const dbc = profile.file.replace(/yaml$/, "dbc");
  writeFileSync(join(folder, "own.yaml"), readFileSync(profile.file, "utf8").replace("bmw-i3.dbc", dbc));
  writeFileSync(join(folder, "pack.yaml"), "id: ev\nprofile: own.yaml\nlimits: { dischargeCurrentA: 100 }\n");
  const pack = loadPack(join(folder, "pack.yaml"));
  const cluster = new VirtualCluster(pack, CORES, 1.9e9);
  const frameOf = (name: string, values: Record<string, number>) => {
    const message = profile.database.findMessage(name);
    const flags = { extended: false, fd: false, remote: false, error: false };
    return { timeS: 0, id: message?.id ?? 0, data: message?.encode(values) ?? new Uint8Array(), ...flags };
  };
  const { code } = await recordAndReplay(pack, cluster, () => {
    for (const step of range(2400)) {
      const frames = [
        frameOf("Status", { Current: step < 2000 ? -50 : -130, Voltage: 360, Soc: 50, LinkVoltage: 360 }),
        frameOf("Condition", { Interlock: 1, Contactors: 2, TemperatureMin: 20, TemperatureMax: 22 }),
      ];
      cluster.advanceTo(step / 50);
      cluster.publish({ topic: "wire.in", message: { packId: "ev", frames } });
    }
  });
  expect(code).toBe("discharge-overcurrent");
});

test("the pack's own files are named by their whole paths", async () => {
  const source = {
    profile: "native",
    soc: { model: "cell.json" },
    thermal: { ntc: { curve: { table: "../ntc.csv" } } },
  };
  const pack = { ...loadPack("ev"), file: "/etc/packs/ev.yaml", source };
  const records: StreamRecord[] = [];
  new BlackBoxRecorder(pack, loadGateway(["ev"]).settings.recorder.blackBox, (record) =>
    records.push(record),
  ).keep(Fault.create(), 0);
  expect(JSON.parse(BlackBox.decode(records[0]?.data ?? new Uint8Array()).packJson)).toEqual({
    profile: "native",
    soc: { model: "/etc/packs/cell.json" },
    thermal: { ntc: { curve: { table: "/etc/ntc.csv" } } },
  });
});

test("a flood of frames is bounded, and a black box that was cut short says so", async () => {
  const { bus, pack, store } = await emptyHistory();
  const records: StreamRecord[] = [];
  const recorder = new BlackBoxRecorder(pack, loadGateway(["ev"]).settings.recorder.blackBox, (record) =>
    records.push(record),
  );
  const frame = {
    timeS: 1,
    id: 1,
    extended: false,
    fd: true,
    remote: false,
    error: false,
    data: new Uint8Array(64),
  };
  const batch = Frames.encode({ packId: "ev", frames: range(2000).map(() => frame) });
  for (const _ of range(200)) recorder.hear(batch, 1);
  recorder.keep(Fault.create({ code: "interlock-open" }), 1);
  await recorder.reset();
  await storeAll(bus, records.slice(0, -1));
  const boxes = await Promise.all((await listBlackBoxes(store, "ev")).map((box) => readBlackBox(store, box)));
  expect(boxes.map(({ frames, isWhole }) => [frames.length, isWhole])).toEqual([
    [Math.floor(8e6 / batch.length) * 2000, false],
  ]);
});
