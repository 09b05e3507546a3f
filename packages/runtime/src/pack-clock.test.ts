import { expect, test } from "vitest";
import { PackClock } from "./pack-clock.ts";

function clockAt(localS) {
  const local = { seconds: localS };
  const clock = new PackClock(() => local.seconds);
  const hear = (stampS, clockId = "boot", clockRate = 1) => clock.follow({ clockId, clockRate, stampS });
  return { local, clock, hear };
}

test("the clock runs on while the bridge is silent, and a backlog does not turn it back", () => {
  const { local, clock, hear } = clockAt(500);
  expect(hear(10)).toBe(true);
  local.seconds += 2;
  expect(hear(10.1)).toBe(false);
  expect(clock.nowS()).toBeCloseTo(12, 2);
  hear(30);
  expect(clock.nowS()).toBe(30);
});

test("a new clock replaces the old, even with an earlier time and a slower rate", () => {
  const { local, clock, hear } = clockAt(0);
  hear(1000);
  expect(hear(0, "log", 0.5)).toBe(true);
  local.seconds += 4;
  expect(clock.nowS()).toBeCloseTo(2, 2);
});

test("a bridge whose crystal is slower than ours is followed for a day", () => {
  const { local, clock, hear } = clockAt(0);
  for (; local.seconds <= 86_400; local.seconds++) hear(local.seconds * (1 - 100e-6));
  expect(clock.nowS() - local.seconds * (1 - 100e-6)).toBeCloseTo(0, 2);
});
