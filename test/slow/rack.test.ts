import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { loadPack } from "@cellwarden/config";
import { Store, streamOf } from "@cellwarden/history";
import { subjectOf, Wire } from "@cellwarden/proto";
import type { RackSummary } from "@cellwarden/rack";
import { monotonicS } from "@cellwarden/runtime";
import { SimulatedPack } from "@cellwarden/simulator";
import { LiveView } from "@cellwarden/view/live";
import { describe, expect, it } from "vitest";
import { cellwarden } from "../support/command.ts";
import { ask, bearer, dashboardIn } from "../support/dashboard.ts";
import { deployCluster, FREE_PORTS } from "../support/deployment.ts";
import { liveInFolder } from "../support/history.ts";
import { until } from "../support/live.ts";
import { writePack } from "../support/live-pack.ts";
import { lacksPrograms } from "../support/needs.ts";
import { lacksVcan, runOnVcan } from "../support/vm.ts";
import { UNHURRIED } from "../support/witness.ts";

async function startRack(live, folder, flags, { address = undefined, dataDir = folder } = {}) {
  const file = writePack(folder, "ess", UNHURRIED);
  const args = [
    "rack",
    "--pack",
    file,
    "--close",
    "--json",
    "--data-dir",
    dataDir,
    ...FREE_PORTS,
    ...flags.split(" "),
  ];
  const rack = await live.cellwarden(args, { CELLWARDEN_NATS: address });
  const summary: RackSummary = JSON.parse(/^\{.*/m.exec(rack.output())[0]);
  const bus = await live.bus(address ?? summary.nats.join());
  const view = new LiveView(
    bus,
    summary.packs.map((id) => loadPack(file, { id })),
  );
  view.start();
  const events = [];
  bus.subscribe("*", "event", (event) => events.push(event));
  const phases = () => summary.packs.map((id) => view.state(id).supervisor?.phase).join();
  const troubled = () =>
    [...new Set(events.filter(({ kind }) => kind === "fault-raised").map(({ packId }) => packId))].sort();
  await until(() => summary.packs.every((id) => view.state(id).supervisor?.phase === "closed"));
  return { ...rack, ...summary, file, bus, view, phases, troubled };
}

const hasEnded = ({ pid }) =>
  !existsSync(`/proc/${pid}`) || /\) Z /.test(readFileSync(`/proc/${pid}/stat`, "utf8"));

describe("cellwarden rack", () => {
  it("divides packs among instances on three nodes, and keeps a fault or a crash to its own packs", async () => {
    const { live, folder } = liveInFolder();
    const rack = await startRack(live, folder, "--packs 4 --instances 2 --nodes 3");
    const store = new Store(rack.bus, { timeoutMs: 2000 });
    for (const id of rack.packs) {
      const info = await until(() => store.info(streamOf(id, "events")).catch(() => undefined));
      expect(info.config.num_replicas).toBe(3);
    }
    expect(cellwarden(["rack", "--data-dir", folder])).toMatchObject({
      status: 2,
      stderr: expect.stringContaining("in use"),
    });

    const link = new URL(dashboardIn(rack.addresses.join("\n")));
    const headers = bearer(link.hash.replace("#token=", ""));
    const injection = { packId: "ess-1", id: "interlock-open", injected: true };
    expect((await ask(new URL("/api/inject", link), { headers }, injection)).status).toBe(200);
    await until(() => rack.phases() === "open,closed,closed,closed" && rack.troubled().length > 0);
    expect(rack.troubled()).toEqual(["ess-1"]);

    const second = rack.processes.find(({ name }) => name === "services-2");
    expect(second.packs).toEqual(["ess-3", "ess-4"]);
    process.kill(second.pid, "SIGKILL");
    await until(() => rack.phases() === "open,closed,open,open");
    expect(rack.troubled()).not.toContain("ess-2");

    await rack.end("SIGKILL");
    await until(() => rack.processes.every(hasEnded));
  });

  it("keeps a pack closed while its neighbour in the same process is flooded with 200,000 frames a second", async () => {
    const { live, folder } = liveInFolder();
    const rack = await startRack(live, folder, "--packs 2");
    // The pack's own traffic, at hundreds of times its pace, passes every check and so costs the most.
    const twin = new SimulatedPack(loadPack(rack.file));
    const frames = Array.from(
      { length: 64 },
      (_, at) => twin.tick({ packS: at + 1, unixS: 0 })[0].message.frames,
    ).flat();
    const batches = Array.from({ length: Math.floor(frames.length / 100) }, (_, at) =>
      Wire.encode({ packId: "ess-1", frames: frames.slice(100 * at, 100 * at + 100) }).slice(),
    );
    let sent = 0;
    for (const startS = monotonicS(); monotonicS() < startS + 10; await sleep(5)) {
      for (; sent * 100 < (monotonicS() - startS) * 200_000; sent++)
        rack.bus.connection.publish(subjectOf("ess-1", "wire.in"), batches[sent % batches.length]);
    }
    const bridge = () => rack.view.state("ess-1").bridge;
    await until(() => bridge().receivedFrames + bridge().floodFrames > sent * 100);
    expect(bridge().floodFrames).toBeGreaterThan(sent * 50);
    const endS = monotonicS() + UNHURRIED.timing.leaseS;
    await until(() => rack.view.state("ess-2").supervisor.stampS > endS);
    expect(rack.phases()).toBe("open,closed");
    expect(rack.troubled()).not.toContain("ess-2");
  });

  it("lets two hosts share a rack over a cluster, each showing all of it", async () => {
    const { live, folder } = liveInFolder();
    const address = (await deployCluster(live, folder)).addressOf("all");
    const hosts = [];
    for (const host of [1, 2]) {
      const dataDir = join(folder, `host-${host}`);
      hosts.push(
        await startRack(live, folder, `--packs 3 --share ${host}/2 --replicas 3`, { address, dataDir }),
      );
    }
    expect(hosts.map(({ packs }) => packs)).toEqual([["ess-1", "ess-2"], ["ess-3"]]);
    const { stdout } = cellwarden(["status", "--data-dir", join(folder, "host-2")]);
    expect(stdout.match(/ess-\d +closed/g)).toHaveLength(3);

    expect(await hosts[1].end("SIGTERM")).toBe(0);
    expect(hosts[1].processes.every(hasEnded)).toBe(true);
    expect([hosts[0].phases(), hosts[0].troubled().filter((id) => id !== "ess-3")]).toEqual([
      "closed,closed",
      [],
    ]);
  });
});

// An emulated machine is slow, and stalls for seconds at a time.
const SLOW_PACK = `
id: ess
mode: control
cells: { chemistry: lfp, inSeries: 16, capacityAh: 280, perModule: 16 }
limits: { chargeCurrentA: 100, dischargeCurrentA: 140, obeyS: 30 }
contactors: { prechargeOhm: 100, linkCapacitanceF: 0.03, breakCurrentA: 400, feedbackS: 15 }
timing: { fastS: 0.5, cellsS: 2, temperaturesS: 2, commandS: 0.5, leaseS: 20, staleS: 20, bootS: 400 }
`;

const ON_VCAN = `
data="--data-dir /tmp/rack-$$"
trap 'rm -rf /tmp/rack-$$' EXIT
rack="$NODE $PROGRAM rack --packs 4 --pack pack.yaml --vcan --close $data"
$rack 2> missing || true
$REPOSITORY/deploy/can/can-up vcan0 vcan1 vcan2 vcan3
ip -json link show vcan3 > link

$rack > started &
pid=$!
until grep -q Ready started; do kill -0 $pid; sleep 1; done
timeout 3 candump -L any > frames || true
$NODE $PROGRAM doctor pack.yaml --interface vcan2 $data > doctor

ip link set vcan1 down
opened() { $NODE $PROGRAM status $data > status; grep -q "ess-2 *open " status; }
wait_for opened
kill $pid
wait $pid
`;

describe.skipIf(lacksPrograms("nats-server") || lacksVcan())("cellwarden rack --vcan", () => {
  it("closes four packs on four real interfaces, and opens only the one whose interface goes down", async () => {
    const { status, output, files } = await runOnVcan(ON_VCAN, {
      files: { "pack.yaml": SLOW_PACK },
      timeoutS: 900,
    });
    expect(status, `${output}\n${files.doctor}\n${files.status}`).toBe(0);
    expect(files.missing).toContain("can-up vcan1 vcan2 vcan3");
    expect(JSON.parse(files.link)).toMatchObject([{ txqlen: 64 }]);
    expect(new Set(files.frames.match(/vcan\d/g)).size).toBe(4);
    expect(files.doctor).toMatch(/^ok +interface +\d+ frames came on vcan2/m);
    expect(files.status.match(/^ess-\d +\w+/gm).map((row) => row.split(/ +/)[1])).toEqual([
      "closed",
      "open",
      "closed",
      "closed",
    ]);
  });
});
