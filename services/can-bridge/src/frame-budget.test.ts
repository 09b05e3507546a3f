import { expect, it } from "vitest";
import { FrameBudget } from "./frame-budget.ts";

function admitted(budget, framesPerS, seconds) {
  const batch = framesPerS / 1000;
  return (
    Array.from({ length: seconds * 1000 }, (_, ms) => budget.admits(batch, ms / 1000)).filter(Boolean)
      .length * batch
  );
}

it("passes a full bus of 1 Mbit/s, and its backlog after a stall", () => {
  const budget = new FrameBudget();
  expect(admitted(budget, 18_000, 10)).toBe(180_000);
  expect(budget.admits(10_000, 12)).toBe(true);
});

it("passes only the start of a flood, and all again within a second of its end", () => {
  const budget = new FrameBudget();
  expect(admitted(budget, 500_000, 10)).toBe(10_000);
  expect([budget.admits(1, 10.1), budget.admits(1, 11)]).toEqual([false, true]);
});
