import { readPackFile } from "@cellwarden/config";
import { createStreams, HistoryReader, pagesOf, pointRecord, Store, type Tier } from "@cellwarden/history";
import { Event, HistoryPoint, HistoryRecord } from "@cellwarden/proto";
import type { NatsBus, StreamRecord } from "@cellwarden/runtime";
import { onTestFinished } from "vitest";
import { scratchFolder } from "./command.ts";
import { Live } from "./live.ts";

/** Real processes that end with the test, and a folder that is removed after they have ended. */
export function liveInFolder() {
  const folder = scratchFolder();
  const live = new Live();
  onTestFinished(() => live.end());
  return { live, folder };
}

/** A server with the empty streams of the pack `ev`. */
export async function emptyHistory(override = {}) {
  const { live, folder } = liveInFolder();
  const server = await live.natsServer(folder);
  const bus = await live.bus(server.address);
  const { pack, settings } = readPackFile("ev", override);
  const store = new Store(bus);
  await createStreams(store, settings, "ev");
  return { live, folder, server, bus, pack, settings, store, reader: new HistoryReader(bus) };
}

/** Stores many records much faster than the outbox, which waits for each. */
export async function storeAll(bus: NatsBus, records: StreamRecord[]) {
  for (let at = 0; at < records.length; at += 1000) {
    const batch = records.slice(at, at + 1000);
    for (const { subject, data } of batch.slice(0, -1)) bus.connection.publish(subject, data);
    for (const { subject, data } of batch.slice(-1))
      await bus.connection.request(subject, data, { timeout: 60_000 });
  }
}

export function currentAt(
  unixS: number,
  currentA: number,
  { kind, stepS }: Tier = { kind: "seconds", stepS: 1 },
) {
  const span = { min: currentA, max: currentA, mean: currentA, validS: stepS };
  const point = HistoryPoint.create({ unixS, durationS: stepS, recordedS: stepS, currentA: span });
  return pointRecord("ev", kind, HistoryRecord.create({ point }));
}

export function publishEvent(bus: NatsBus, id: string, fields: Partial<Event> = {}) {
  const message = Event.create({
    packId: "ev",
    id,
    kind: "command",
    unixS: Date.now() / 1000,
    text: id,
    ...fields,
  });
  bus.publish({ topic: "event", message });
}

export async function allPages<Page extends { nextPageToken: string }>(
  read: (pageToken: string) => Promise<Page>,
) {
  const pages: Page[] = [];
  for await (const page of pagesOf(read)) pages.push(page);
  return pages;
}

/** The stored events of a pack; none while JetStream does not answer. */
export async function storedEvents(reader: HistoryReader, packId = "ev") {
  const pages = await allPages((pageToken) => reader.events({ packId, pageToken })).catch(() => []);
  return pages.flatMap(({ events }) => events.map(({ event }) => event));
}

export const range = (count: number) => Array.from({ length: count }, (_, at) => at);

/** The events of `ev` after the cursor, as they come, until the test ends. */
export function follow(reader: HistoryReader, cursor: string) {
  const heard = [];
  const abort = new AbortController();
  const ended = (async () => {
    for await (const each of reader.follow("ev", cursor, abort.signal)) heard.push(each);
  })();
  onTestFinished(() => {
    abort.abort();
    return ended;
  });
  return heard;
}
