import { describe, expect, test } from "vitest";
import { LogClock } from "./log-clock.ts";

const NONE = Number.NaN;

function inOneBatch(times, clock = new LogClock()) {
  const frames = times.map((timeS) => ({ timeS }));
  clock.restamp(frames);
  return frames.map(({ timeS }) => timeS);
}

function oneByOne(times) {
  const clock = new LogClock();
  return times.map((timeS) => clock.stamp({ timeS }));
}

describe.each([inOneBatch, oneByOne])("%o", (stamp) => {
  test.each([
    ["starts at 0", [1700000000.25, 1700000000.250001, 1700000001], [0, 0.000001, 0.75]],
    ["takes negative times like any other", [-0.5, -0.25, 0.25], [0, 0.25, 0.75]],
    ["spaces frames that have no time", [NONE, NONE, NONE], [0, 0.001, 0.002]],
    ["does not drift for a missing time", [5, NONE, 5.5], [0, 0.001, 0.5]],
    ["carries on when times begin", [NONE, NONE, 70, 70.5], [0, 0.001, 0.001, 0.501]],
    ["waits for a frame that is out of order", [5, 5.2, 5.1, 5.3], [0, 0.2, 0.2, 0.3]],
    ["keeps a pause", [5, 35, 35.5], [0, 30, 30.5]],
    ["keeps a pause at the end", [5, 35], [0, 30]],
    ["ignores one time far in the future", [5, 5.1, 9e9, 5.3], [0, 0.1, 0.1, 0.3]],
    ["ignores one time an hour ahead", [5, 3605, 5.2], [0, 0, 0.2]],
    ["ignores one time far in the past", [500, 500.1, 0, 500.3], [0, 0.1, 0.1, 0.3]],
    ["ignores an absurd last time", [5, 5.1, 9e9], [0, 0.1, 0.1]],
    [
      "takes up the former time after a late run",
      [50, 50.5, 20, 20, 20.1, 50.7, 50.8],
      [0, 0.5, 0.5, 0.5, 0.6, 0.7, 0.8],
    ],
  ])("%s", (_, times, expected) => expect(stamp(times)).toEqual(expected));

  test.each([
    ["a wrapped counter", [4294.5, 4294.9, 0.1, 0.1, 0.6]],
    ["a counter that wraps to negative", [2147, 2147.4, -2147, -2147, -2146.5]],
    ["a clock that was set", [10, 10.4, 1.7e9, 1.7e9, 1.7e9 + 0.5]],
  ])("no time passes at %s", (_, times) => expect(stamp(times)).toEqual([0, 0.4, 0.4, 0.4, 0.9]));

  test("recovers from a corrupt first time, and keeps a night's sleep", () => {
    expect(stamp([9e9, 5, 5, 5.5]).at(-1)).toBe(0.5);
    expect(stamp([5, 30_005, 30_005.5]).at(-1)).toBe(30_000.5);
  });

  test("never runs back, whatever the times", () => {
    const values = [NONE, Number.POSITIVE_INFINITY, -1e30, -3, 0, 0.5, 2, 100, 1e5, 1e30];
    for (let digits = 10_000; digits < 20_000; digits++) {
      const times = [...`${digits}`].slice(1).map((digit) => values[digit]);
      const clock = stamp(times);
      const sound = clock.every((nowS, index) => nowS >= (clock[index - 1] ?? 0) && nowS <= index * 86_400);
      if (!sound) expect.fail(`${times} gives ${clock}`);
    }
  });
});

test("the next frame exposes even a small corrupt jump, and confirms sparse traffic", () => {
  expect(inOneBatch([5, 15, 5.2])).toEqual([0, 0, 0.2]);
  expect(inOneBatch([0, 600, 1200, 1200.5])).toEqual([0, 600, 1200, 1200.5]);
});

test("the spacing of frames without a time can be chosen", () => {
  expect(inOneBatch([NONE, NONE], new LogClock(0.25))).toEqual([0, 0.25]);
});
