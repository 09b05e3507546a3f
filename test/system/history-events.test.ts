import { loadGateway } from "@cellwarden/config";
import { createStreams, OLDEST, streamOf } from "@cellwarden/history";
import type { StoredEvent } from "@cellwarden/proto";
import { expect, test } from "vitest";
import { allPages, emptyHistory, follow, publishEvent, range, storedEvents } from "../support/history.ts";
import { until } from "../support/live.ts";

const idsOf = (events: StoredEvent[]) => events.map(({ event }) => event.id);

test("events are paged by time in either order, each stored once and heard once", async () => {
  const { bus, reader } = await emptyHistory();
  const heard: string[] = [];
  bus.subscribe("ev", "event", ({ id }) => heard.push(id));
  await bus.flush();
  for (const at of range(250)) publishEvent(bus, `${at}`, { unixS: 1000 + at });
  await bus.outbox.settled();
  await bus.flush();
  expect(heard).toEqual(range(250).map(String));
  for (const newestFirst of [false, true]) {
    const query = { packId: "ev", fromUnixS: 1010, toUnixS: 1240, pageSize: 70, newestFirst };
    const pages = await allPages((pageToken) => reader.events({ ...query, pageToken }));
    const wanted = heard.slice(10, 240);
    expect(pages.flatMap(({ events }) => idsOf(events))).toEqual(newestFirst ? wanted.reverse() : wanted);
  }
});

test("a follower loses nothing when the server is killed, nor does the publisher meanwhile", async () => {
  const { live, folder, server, bus, reader } = await emptyHistory();
  publishEvent(bus, "old");
  await bus.outbox.settled();
  const heard = follow(reader, (await reader.events({ packId: "ev" })).endCursor);
  for (const at of range(150)) publishEvent(bus, `${at}`);
  await until(() => heard.length > 0);
  await server.end();
  await until(() => !bus.connected);
  for (const at of range(150)) publishEvent(bus, `${150 + at}`);
  await live.natsServer(folder, server.port);
  await until(() => heard.length >= 300);
  expect(idsOf(heard)).toEqual(range(300).map(String));
  expect(heard.some(({ afterLoss }) => afterLoss)).toBe(false);
});

test("a flood pushes out only its own pack's events, and a cursor into them is told", async () => {
  const { bus, store, settings, reader } = await emptyHistory({
    recorder: { keep: { events: { megabytes: 0.1 } } },
  });
  await createStreams(store, settings, "quiet");
  publishEvent(bus, "kept", { packId: "quiet" });
  publishEvent(bus, "first");
  await bus.outbox.settled();
  const { endCursor } = await reader.events({ packId: "ev" });
  for (const at of range(200)) publishEvent(bus, `${at}`, { text: "x".repeat(1000) });
  await bus.outbox.settled();
  const [late, oldest] = [follow(reader, endCursor), follow(reader, OLDEST)];
  await until(() => [late, oldest].every((heard) => heard.at(-1)?.event.id === "199"));
  expect(late.length).toBeLessThan(100);
  expect(late.map(({ afterLoss }) => afterLoss)).toEqual(late.map((_, at) => at === 0));
  expect(oldest.some(({ afterLoss }) => afterLoss)).toBe(false);
  expect(await storedEvents(reader, "quiet")).toHaveLength(1);
});

test("a cursor into a store that was replaced is told, and misses nothing of the new one", async () => {
  const { bus, store, reader } = await emptyHistory();
  for (const at of range(3)) publishEvent(bus, `${at}`);
  await bus.outbox.settled();
  const { endCursor } = await reader.events({ packId: "ev" });
  await (await store.manager()).streams.delete(streamOf("ev", "events"));
  publishEvent(bus, "new");
  await createStreams(store, loadGateway(["ev"]).settings, "ev");
  const heard = follow(reader, endCursor);
  await until(() => heard.length > 0);
  expect(heard).toMatchObject([{ event: { id: "new" }, afterLoss: true }]);
});

test("the outbox is bounded, and keeps the newest", async () => {
  const { bus, store, settings, reader } = await emptyHistory();
  for (const at of range(2010)) publishEvent(bus, `${at}`, { packId: "late" });
  await bus.outbox.settled();
  expect(bus.outbox.dropped).toBe(10);
  await createStreams(store, settings, "late");
  await until(() => bus.outbox.failureOf(streamOf("late", "events")) === undefined);
  await bus.outbox.settled();
  expect((await storedEvents(reader, "late")).map(({ id }) => id)).toEqual(range(2010).slice(10).map(String));
});
