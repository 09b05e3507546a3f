import { afterEach, beforeEach, expect, it, vi } from "vitest";
import { Feeds } from "./feeds.ts";

beforeEach(() => vi.useFakeTimers({ toFake: ["setInterval", "clearInterval"] }));
afterEach(() => vi.useRealTimers());

function rig() {
  const feeds = new Feeds<{ missed: number }>();
  const encode = vi.fn((missed) => ({ missed }));
  function join(rateHz) {
    const reader = {
      isFull: false,
      got: [],
      hasRoom: () => !reader.isFull,
      send: ({ missed }) => reader.got.push(missed),
    };
    return Object.assign(reader, { leave: feeds.join("ev", rateHz, () => encode, reader) });
  }
  return { encode, join };
}

it("sends at once and then at each reader's rate, until it leaves", () => {
  const { join } = rig();
  const [slow, quick] = [join(1), join(10)];
  vi.advanceTimersByTime(2000);
  expect([slow.got.length, quick.got.length]).toEqual([3, 21]);
  slow.leave();
  quick.leave();
  expect(vi.getTimerCount()).toBe(0);
});

it("counts what a full reader misses, and tells it once", () => {
  const reader = rig().join(10);
  reader.isFull = true;
  vi.advanceTimersByTime(700);
  reader.isFull = false;
  vi.advanceTimersByTime(200);
  expect(reader.got).toEqual([0, 7, 0]);
});

it("encodes once for a crowd, serves it in turns, and counts a round for which it had no time", async () => {
  const { encode, join } = rig();
  const readers = Array.from({ length: 100 }, () => join(10));
  encode.mockClear();
  vi.advanceTimersByTime(200);
  expect(readers.filter(({ got }) => got.length === 2).length).toBeLessThan(20);
  await vi.waitUntil(() => readers[99].got.length >= 2, { interval: 1, timeout: 60_000 });
  expect(readers[99].got[1]).toBeGreaterThan(0);
  expect(encode.mock.calls.filter(([missed]) => missed === 0).length).toBeLessThan(10);
});
