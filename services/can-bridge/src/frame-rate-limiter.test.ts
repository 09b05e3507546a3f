import { expect, it } from "vitest";
import { FrameRateLimiter } from "./frame-rate-limiter.ts";

function admitted(limiter, framesPerS, seconds) {
  const batch = framesPerS / 1000;
  return (
    Array.from({ length: seconds * 1000 }, (_, ms) => limiter.admits(batch, ms / 1000)).filter(Boolean)
      .length * batch
  );
}

it("passes a full bus of 1 Mbit/s, and its backlog after a stall", () => {
  const limiter = new FrameRateLimiter();
  expect(admitted(limiter, 18_000, 10)).toBe(180_000);
  expect(limiter.admits(10_000, 12)).toBe(true);
});

it("passes only the start of a flood, and all again within a second of its end", () => {
  const limiter = new FrameRateLimiter();
  expect(admitted(limiter, 500_000, 10)).toBe(10_000);
  expect([limiter.admits(1, 10.1), limiter.admits(1, 11)]).toEqual([false, true]);
});
