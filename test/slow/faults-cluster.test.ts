import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { HistoryReader, Store, streamOf } from "@cellwarden/history";
import { describe, expect, it } from "vitest";
import { NODE, PROGRAM } from "../support/command.ts";
import { deployCluster, deployGateway, FREE_PORTS } from "../support/deployment.ts";
import { liveInFolder, storedEvents } from "../support/history.ts";
import { until } from "../support/live.ts";
import { writePack } from "../support/live-pack.ts";
import { Uplink } from "../support/nats-fleet.ts";
import { UNHURRIED, witness } from "../support/witness.ts";

describe("a pack on a cluster of three", () => {
  it("loses each node in turn, and no record", async () => {
    const { live, folder } = liveInFolder();
    const cluster = await deployCluster(live, folder);
    const address = cluster.addressOf("all");
    const file = writePack(folder, "ess", UNHURRIED, {
      nats: { servers: "given-by-the-environment", replicas: 3 },
    });
    await live.cellwarden(["run", file, "--simulated", "--data-dir", folder, ...FREE_PORTS], {
      CELLWARDEN_NATS: address,
    });
    const pack = await witness(live, file, address);
    const store = new Store(pack.bus, { timeoutMs: 2000 });
    const isReplicated = async () => {
      const info = await store.info(streamOf("ess", "events")).catch(() => undefined);
      return info?.cluster.replicas?.filter(({ current, offline }) => current && !offline).length === 2;
    };
    await pack.expectRecovery();

    for (const name of cluster.names) {
      await until(isReplicated);
      await cluster.running[name].end();
      // Whether the lease outlasts the move to another node is a matter of timing. Either way is safe.
      await pack.runsFor(pack.pack.timing.leaseS + 1);
      pack.expectContactors(pack.state().supervisor.phase === "closed" ? "closed" : "open");
      await pack.expectRecovery();
      await cluster.start(name);
    }
    await until(isReplicated);
    await pack.expectRecovery();
  });
});

describe("a gateway in a fleet", () => {
  it("protects its pack with the uplink cut, and the fleet's history catches up", async () => {
    const { live, folder } = liveInFolder();
    const cluster = await deployCluster(live, folder);
    const uplink = await live.service(new Uplink(cluster.leafPort));
    const file = writePack(folder, "ess", UNHURRIED);
    const gateway = await deployGateway(live, folder, file, { fleetUrl: cluster.fleetUrlOn(uplink.port) });
    await gateway.start("bus", "store", "all");
    const pack = await witness(live, file, gateway.addressOf("all"));

    const fleetFile = join(folder, "fleet.yaml");
    const fleetKeys = {
      nats: { servers: "given-by-the-environment", replicas: 3 },
      grpc: { fleet: true, port: 0 },
      recorder: { gateways: [{ domain: "shed", packs: ["ess"] }] },
    };
    writeFileSync(fleetFile, JSON.stringify({ ...fleetKeys, packs: [file], http: { port: 0 } }));
    const fleetDir = ["--data-dir", join(folder, "fleet")];
    const env = { CELLWARDEN_NATS: cluster.addressOf("fleet") };
    await live.cellwarden(
      ["run", fleetFile, "--only", "recorder,telematics", ...fleetDir, ...FREE_PORTS],
      env,
    );
    const fleet = new HistoryReader(await live.bus(env.CELLWARDEN_NATS));
    async function expectCopies() {
      const ids = (await pack.expectRecovery()).map(({ id }) => id);
      await until(
        async () => (await storedEvents(fleet, "ess")).length >= ids.length,
        "the fleet to catch up",
        120,
      );
      expect((await storedEvents(fleet, "ess")).map(({ id }) => id).slice(0, ids.length)).toEqual(ids);
    }
    await expectCopies();
    await live.spawn(NODE, [PROGRAM, "status", ...fleetDir], /closed/);

    uplink.cut({ silently: true });
    const cutS = Date.now() / 1000;
    await pack.runsFor(5);
    pack.expectContactors("closed");
    pack.simulated.inject("interlock-open");
    await until(() => !pack.probes.anyClosed() && pack.faults().includes("interlock-open"));
    pack.simulated.remove("interlock-open");
    await pack.runsFor(1);
    await pack.request("clear-faults");
    await pack.expectRecovery();
    expect(
      (await storedEvents(fleet, "ess")).filter(({ fault }) => fault?.code === "interlock-open"),
    ).toEqual([]);

    uplink.restore();
    await expectCopies();
    const duringCut = { packId: "ess", fromUnixS: Math.ceil(cutS), toUnixS: Math.ceil(cutS) + 4, stepS: 1 };
    const { points } = await pack.reader.points(duringCut);
    expect(points).toHaveLength(4);
    await until(async () => (await fleet.points(duringCut)).points.length === 4, "the fleet's points", 120);
    expect((await fleet.points(duringCut)).points).toEqual(points);
  });
});
