import { cpSync, rmSync } from "node:fs";
import { join } from "node:path";
import { loadGateway } from "@cellwarden/config";
import { createStreams, HistoryReader, Store, TIERS } from "@cellwarden/history";
import { HistoryRecord } from "@cellwarden/proto";
import { createRecorder, rollUp } from "@cellwarden/recorder";
import { expect, test } from "vitest";
import { scratchFolder } from "../support/command.ts";
import {
  currentAt,
  emptyHistory,
  follow,
  liveInFolder,
  publishEvent,
  range,
  storeAll,
  storedEvents,
} from "../support/history.ts";
import { QUIET, until } from "../support/live.ts";
import { startCluster, startLeaf } from "../support/nats-fleet.ts";

const T = Date.UTC(2030, 0, 1) / 1000;

/** A power cut leaves the files as they were a little earlier. */
function flashOf(folder, { kill, start }, bus, store) {
  const copy = join(scratchFolder(), "flash");
  const restart = async (whileDown) => {
    await kill();
    await until(() => !bus.connected && !bus.storeConnection.connected);
    whileDown();
    await start();
    await until(() => bus.connected && bus.storeConnection.connected);
    await until(() =>
      store.packIds().then(
        ({ length }) => length,
        () => 0,
      ),
    );
  };
  return {
    sync: () => restart(() => cpSync(folder, copy, { recursive: true })),
    cut: () =>
      restart(() => {
        rmSync(folder, { recursive: true });
        cpSync(copy, folder, { recursive: true });
      }),
  };
}

async function history() {
  const found = await emptyHistory();
  let { live, folder, server, bus, store } = found;
  const start = async () => {
    server = await live.natsServer(folder, server.port);
  };
  return {
    ...found,
    flash: flashOf(join(folder, "jetstream"), { kill: () => server.end(), start }, bus, store),
  };
}

async function publish(bus, events) {
  for (const [id, atS] of Object.entries(events))
    publishEvent(bus, id, { unixS: T + atS, kind: id === "crashed" ? id : "command" });
  await until(() => bus.outbox.settled().then(() => !bus.outbox.failureOf("cellwarden-v1-events-ev")));
}

test.each([
  ["fewer", { stop: 100 }],
  ["as many", { stop: 100, b: 101 }],
  ["more", { crashed: 100, stop: 101, c: 102 }],
  ["a reset clock's", { crashed: -1e8, stop: -1e8 + 1, c: 102 }],
  ["a restored clock's", { crashed: 5, stop: 6, c: 7 }],
])("with %s events after a power cut, a cursor skips none and tells of the loss", async (_, later) => {
  const { bus, reader, flash } = await history();
  await publish(bus, { first: 0, kept: 1 });
  await flash.sync();
  const live = follow(reader, "oldest");
  await publish(bus, { lost: 10, gone: 11 });
  await until(() => live.length === 4);
  const cursors = [live[3].cursor, (await reader.events({ packId: "ev" })).endCursor];
  await flash.cut();
  await publish(bus, later);
  const wanted = Object.keys(later).map((id, at) => [id, at === 0]);
  for (const cursor of cursors) {
    const resumed = follow(reader, cursor);
    await until(() => resumed.length >= wanted.length);
    expect(resumed.map(({ event, afterLoss }) => [event.id, afterLoss])).toEqual(wanted);
  }
  await until(() => live.length >= 4 + wanted.length);
  expect(live.slice(4).map(({ event, afterLoss }) => [event.id, afterLoss])).toEqual(wanted);
});

test("a cursor of the first release still resumes, and one past the end tells of the loss", async () => {
  const { bus, reader } = await emptyHistory();
  await publish(bus, { a: 0, b: 1 });
  const [streamId] = (await reader.events({ packId: "ev" })).endCursor.split("-");
  const [sound, past] = [1, 5].map((sequence) => follow(reader, `${streamId}-${sequence}`));
  await until(() => sound.length === 1 && past.length === 2);
  expect([sound[0], past[0]]).toMatchObject([{ event: { id: "b" }, afterLoss: false }, { afterLoss: true }]);
});

test("seconds that get the numbers of lost ones are still summed into minutes", async () => {
  const { bus, store, flash } = await history();
  const seconds = (from, count) =>
    storeAll(
      bus,
      range(count).map((at) => currentAt(T + from + at, 1)),
    );
  const sums = () => rollUp(store, "ev", TIERS[0], TIERS[1]);
  await seconds(0, 10);
  await flash.sync();
  await seconds(10, 51);
  const first = await sums();
  await flash.cut();
  // Each stream is synced at a time of its own.
  await storeAll(bus, first);
  await seconds(600, 61);
  const [next, ...more] = await sums();
  expect([HistoryRecord.decode(next.data).point, more]).toMatchObject([
    { unixS: T + 600, recordedS: 60 },
    [],
  ]);
});

test("a fleet's copy gets the events that followed its gateway's power cut, each once", async () => {
  const { live, folder } = liveInFolder();
  const { addresses, uplinks } = await startCluster(live, folder, { size: 1 });
  const leaf = await startLeaf(live, folder, "shed", uplinks);
  const [bus, fleetBus] = [await live.bus(leaf.address), await live.bus(addresses[0])];
  const store = new Store(bus);
  await createStreams(store, loadGateway(["ev"]).settings, "ev");
  const flash = flashOf(join(folder, "shed", "jetstream"), leaf, bus, store);
  await publish(bus, { kept: 0 });
  await flash.sync();
  const fleet = loadGateway(["ev"], { recorder: { gateways: [{ domain: "shed", packs: ["ev"] }] } });
  await live.service(createRecorder({ ...fleet, bus: fleetBus, dataDir: folder, log: QUIET }));
  const copied = async () => (await storedEvents(new HistoryReader(fleetBus))).map(({ id }) => id).sort();
  await publish(bus, { lost: 10, gone: 11 });
  await until(async () => (await copied()).length === 3);
  uplinks[0].cut({ silently: false });
  await flash.cut();
  await publish(bus, { crashed: 100, stop: 101, next: 102 });
  uplinks[0].restore();
  await until(async () => (await copied()).length >= 6, "the later events", 150);
  expect(await copied()).toEqual(["crashed", "gone", "kept", "lost", "next", "stop"]);
}, 180_000);
