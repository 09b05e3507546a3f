import { cellsRecord, streamOf, TIERS } from "@cellwarden/history";
import { ImpedanceResult } from "@cellwarden/proto";
import { rollUp } from "@cellwarden/recorder";
import { expect, test } from "vitest";
import { allPages, currentAt, emptyHistory, range, storeAll } from "../support/history.ts";

const T = Date.UTC(2030, 0, 1) / 1000;
const DAY_S = 86_400;
const [SECONDS, MINUTES, HOURS] = TIERS;

/** Two hours and a bit at 1 A, with a peak each way and a gap of ten minutes. */
async function twoHours() {
  const history = await emptyHistory();
  const seconds = range(7300).filter((at) => at < 1200 || at >= 1800);
  await storeAll(
    history.bus,
    seconds.map((at) => currentAt(T + at, { 100: 300.7, 7290: -200 }[at] ?? 1)),
  );
  const sumUp = async () => {
    await storeAll(history.bus, await rollUp(history.store, "ev", SECONDS, MINUTES));
    await storeAll(history.bus, await rollUp(history.store, "ev", MINUTES, HOURS));
  };
  await sumUp();
  return { ...history, sumUp };
}

test("every step keeps the extremes and counts each second once, whether or not it is summed up yet", async () => {
  const { reader, sumUp } = await twoHours();
  await sumUp();
  for (const stepS of [0, 1, 7, 60, 300, 3600, DAY_S]) {
    const pages = await allPages((pageToken) => reader.points({ packId: "ev", stepS, pageToken }));
    const points = pages.flatMap((page) => page.points);
    expect(Math.max(...pages.map((page) => page.points.length))).toBeLessThanOrEqual(1000);
    expect(Math.max(...points.flatMap(({ currentA }) => currentA?.max ?? []))).toBe(300.7);
    expect(Math.min(...points.flatMap(({ currentA }) => currentA?.min ?? []))).toBe(-200);
    expect(points.reduce((sum, { recordedS }) => sum + recordedS, 0)).toBe(6700);
    expect(points.slice(1).map(({ unixS }) => unixS)).toEqual(
      points.slice(0, -1).map((p) => p.unixS + p.durationS),
    );
    expect(points.every(({ packVoltageV }) => packVoltageV === undefined)).toBe(true);
  }
});

test("a gap is a point with no values, also between two pages", async () => {
  const { reader } = await twoHours();
  const query = { packId: "ev", fromUnixS: T + 1080, toUnixS: T + 1920, stepS: 60, pageSize: 2 };
  const pages = await allPages((pageToken) => reader.points({ ...query, pageToken }));
  expect(
    pages.flatMap(({ points }) => points.map((p) => [p.unixS - T, p.durationS, p.currentA?.mean])),
  ).toEqual([
    [1080, 60, 1],
    [1140, 60, 1],
    [1200, 600, undefined],
    [1800, 60, 1],
    [1860, 60, 1],
  ]);
});

test("minutes stand in for seconds that have fallen out of retention", async () => {
  const { reader, store } = await twoHours();
  await (await store.manager()).streams.purge(streamOf("ev", "seconds"), { seq: 151 });
  const { points } = await reader.points({ packId: "ev", fromUnixS: T, toUnixS: T + 182, stepS: 1 });
  expect(points.map(({ durationS }) => durationS)).toEqual([60, 60, 60, 1, 1]);
  expect(points[1]?.currentA?.max).toBe(300.7);
});

test("records are found by their own time after the wall clock has stepped either way", async () => {
  const { bus, store, reader } = await emptyHistory();
  const run = (startS: number, currentA: number) => range(120).map((at) => currentAt(startS + at, currentA));
  await storeAll(bus, [...run(60, 1), ...run(T, 2), ...run(T - 60, 3)]);
  await storeAll(bus, await rollUp(store, "ev", SECONDS, MINUTES));
  await storeAll(bus, [currentAt(T + 600, 4)]);
  await storeAll(bus, await rollUp(store, "ev", SECONDS, MINUTES));
  const pages = await allPages((pageToken) => reader.points({ packId: "ev", stepS: 60, pageToken }));
  const held = pages.flatMap(({ points }) => points).filter(({ recordedS }) => recordedS > 0);
  expect(held.map(({ unixS, currentA }) => [unixS, currentA?.min, currentA?.max])).toEqual([
    [60, 1, 1],
    [120, 1, 1],
    [T - 60, 3, 3],
    [T, 2, 3],
    [T + 60, 2, 2],
    [T + 600, 4, 4],
  ]);
});

test("a year comes on one page, from the hours", async () => {
  const { bus, reader } = await emptyHistory();
  await storeAll(
    bus,
    range(365 * 24).map((hour) => currentAt(T + hour * 3600, hour, HOURS)),
  );
  const { stepS, points } = await reader.points({ packId: "ev", fromUnixS: T, toUnixS: T + 365 * DAY_S });
  expect(stepS).toBe(9 * 3600);
  expect([points[0]?.currentA?.min, points.at(-1)?.currentA?.max]).toEqual([0, 8759]);
});

test("impedance results are stored with no recorder, and read by cell or by date", async () => {
  const { bus, reader } = await emptyHistory();
  for (const day of range(400)) {
    for (const cell of range(3)) {
      const message = ImpedanceResult.create({
        packId: "ev",
        unixS: T + day * DAY_S,
        cell,
        resistanceOhm: day,
      });
      bus.publish({ topic: "impedance-result", message });
    }
  }
  await bus.outbox.settled();
  const trend = await reader.impedance({ packId: "ev", cell: 0 });
  expect(trend.results.map(({ resistanceOhm }) => resistanceOhm)).toEqual(range(400));
  const query = { packId: "ev", fromUnixS: T + 30 * DAY_S, toUnixS: T + 32 * DAY_S, pageSize: 2 };
  const pages = await allPages((pageToken) => reader.impedance({ ...query, pageToken }));
  const results = pages.flatMap((page) => page.results.map((each) => `${each.resistanceOhm}/${each.cell}`));
  expect(results).toEqual(["30/0", "30/1", "30/2", "31/0", "31/1", "31/2"]);
});

test("a cell that was not valid stays unknown", async () => {
  const { bus, reader } = await emptyHistory();
  const snapshot = { unixS: T, voltagesV: [3.7, Number.NaN], temperaturesC: [21.3], sensorCells: [1] };
  await storeAll(bus, [cellsRecord("ev", snapshot)]);
  expect((await reader.cells({ packId: "ev" })).snapshots).toEqual([snapshot]);
});

test("an unrecorded pack is empty, and a bad query is refused", async () => {
  const { reader } = await emptyHistory();
  expect((await reader.points({ packId: "other" })).points).toEqual([]);
  await expect(reader.points({ packId: "*" })).rejects.toThrow("a pack id is");
  await expect(reader.points({ packId: "ev", fromUnixS: 2, toUnixS: 1 })).rejects.toThrow("ends before");
  await expect(reader.cells({ packId: "ev", fromUnixS: Number.NaN })).rejects.toThrow("ends before");
  await expect(reader.events({ packId: "ev", pageToken: "x" })).rejects.toThrow("no page token");
});

test("seconds are summed up after the wall clock has left their period and come back", async () => {
  const { bus, store } = await emptyHistory();
  const seconds = (timesS) =>
    storeAll(
      bus,
      timesS.map((timeS) => currentAt(T + timeS, 1)),
    );
  await seconds(range(61));
  await storeAll(bus, await rollUp(store, "ev", SECONDS, MINUTES));
  await seconds([86_400, -86_400, 61]);
  // The server walks its subjects in a random order, and only some orders miscount.
  for (const _ of range(40)) expect(await rollUp(store, "ev", SECONDS, MINUTES)).toHaveLength(3);
});
