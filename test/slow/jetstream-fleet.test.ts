import { join } from "node:path";
import { loadGateway } from "@cellwarden/config";
import { HistoryReader, listBlackBoxes, readBlackBox, recordOf, Store, streamOf } from "@cellwarden/history";
import { createRecorder } from "@cellwarden/recorder";
import { NatsBus } from "@cellwarden/runtime";
import { expect, test } from "vitest";
import { NODE, PROGRAM } from "../support/command.ts";
import { liveInFolder, publishEvent, range, storedEvents } from "../support/history.ts";
import { QUIET, until } from "../support/live.ts";
import { startCluster, startLeaf } from "../support/nats-fleet.ts";
import { attach, patientPackFile, startDemo } from "../support/recording-gateway.ts";

const EVENTS = streamOf("ev", "events");

test("three replicas lose no event, and store none twice, when each leader in turn is killed", async () => {
  const { live, folder } = liveInFolder();
  const { nodes, addresses } = await startCluster(live, folder);
  const bus = await live.service(new NatsBus(addresses, QUIET, recordOf));
  const config = loadGateway(["ev"], { nats: { servers: addresses, replicas: 3, domain: "fleet" } });
  await live.service(createRecorder({ ...config, bus, dataDir: folder, log: QUIET }));
  const [store, reader] = [new Store(bus), new HistoryReader(bus)];
  const leaderOfWholeCluster = async () => {
    const cluster = (await store.info(EVENTS).catch(() => undefined))?.cluster;
    const isWhole = cluster?.replicas?.filter(({ current, offline }) => current && !offline).length === 2;
    return isWhole && nodes.find(({ name }) => name === cluster?.leader);
  };
  await until(leaderOfWholeCluster);
  const followed: string[] = [];
  const abort = new AbortController();
  const { endCursor } = await reader.events({ packId: "ev" });
  const following = (async () => {
    for await (const { event, afterLoss } of reader.follow("ev", endCursor, abort.signal)) {
      followed.push(afterLoss ? "lost" : event.id);
    }
  })();

  const sent: string[] = [];
  const send = (count: number) => {
    for (const _ of range(count)) publishEvent(bus, `${sent.push(`${sent.length + 1}`)}`);
  };
  for (const _ of range(3)) {
    const leader = (await until(leaderOfWholeCluster)) as (typeof nodes)[number];
    send(50);
    await bus.outbox.settled();
    send(50);
    await leader.kill();
    send(50);
    await until(async () => (await storedEvents(reader)).length >= sent.length, "two servers to hold all");
    await leader.start();
  }
  await until(() => followed.length >= sent.length);
  abort.abort();
  await following;
  const stored = (await until(() => storedEvents(reader).then((all) => all.length > 0 && all))) || [];
  expect(stored.map(({ id }) => id).sort()).toEqual(sent.sort());
  expect(followed).toEqual(stored.map(({ id }) => id));
});

test.each([false, true])(
  "a gateway protects its pack with the uplink cut (silently: %s), and the fleet catches up",
  async (silently) => {
    const { live, folder } = liveInFolder();
    const { addresses, uplinks } = await startCluster(live, folder);
    const leaf = await startLeaf(live, folder, "gateway-1", uplinks);
    const packFile = patientPackFile(folder, "ess", { nats: { servers: leaf.address, domain: "gateway-1" } });
    await startDemo(live, packFile, join(folder, "gateway"));
    const gateway = await attach(live, packFile, leaf);

    const bus = await live.service(new NatsBus(addresses, QUIET, recordOf));
    const fleet = loadGateway(["ess"], {
      nats: { servers: addresses, replicas: 3 },
      recorder: { gateways: [{ domain: "gateway-1", packs: ["ess"] }] },
    });
    await live.service(createRecorder({ ...fleet, bus, dataDir: folder, log: QUIET }));
    const [store, reader] = [new Store(bus), new HistoryReader(bus)];
    const phasesOnFleet = async () => (await storedEvents(reader, "ess")).map(({ phase }) => phase);
    await gateway.close();
    await until(async () => (await phasesOnFleet()).includes("closed"), "the fleet's copy", 120);
    const throughFleet = ["history", "events", "--nats", addresses.join(), "--domain", "gateway-1"];
    expect((await live.spawn(NODE, [PROGRAM, ...throughFleet], /Contactors: closed/)).output()).toContain(
      "ess",
    );

    for (const uplink of uplinks) uplink.cut({ silently });
    const cutUnixS = Date.now() / 1000;
    gateway.inject("interlock-open");
    await until(() => gateway.hasFault("interlock-open") && gateway.phase() === "open");
    const wholeBlackBox = async (from: Store) => {
      const [box] = await listBlackBoxes(from, "ess");
      const read = box && (await readBlackBox(from, box));
      return read?.isWhole && read.frames;
    };
    const frames = await until(() => wholeBlackBox(new Store(gateway.bus)));
    const query = {
      packId: "ess",
      fromUnixS: cutUnixS,
      toUnixS: Math.floor(Date.now() / 1000) - 2,
      stepS: 1,
    };
    const [events, points] = [await storedEvents(gateway.reader, "ess"), await gateway.reader.points(query)];
    expect(points.points.length).toBeGreaterThan(1);
    expect((await phasesOnFleet()).length).toBeLessThan(events.length);
    expect(await listBlackBoxes(store, "ess")).toEqual([]);

    for (const uplink of uplinks) uplink.restore();
    expect(await until(() => wholeBlackBox(store), "the black box", 240)).toEqual(frames);
    await until(async () => (await phasesOnFleet()).length >= events.length, "the events", 240);
    expect(await storedEvents(reader, "ess")).toEqual(events);
    await until(
      async () => (await reader.points(query)).points.length >= points.points.length,
      "the history",
      240,
    );
    expect(await reader.points(query)).toEqual(points);
  },
);
