import { expect, test } from "vitest";
import { playBanks, playDrop, playJoins } from "../support/random-banks.ts";

// test/slow/bank-properties.test.ts plays many more.
test("no string joins above the allowed surge, and no two at once", () => {
  const { broken, joins, waits } = playBanks(playJoins, 12);
  expect(broken).toEqual([]);
  expect(joins).toBeGreaterThan(8);
  expect(waits).toBeGreaterThan(3);
});

test("no healthy string trips because another dropped while the load obeyed", () => {
  const { broken, overloads } = playBanks(playDrop, 12);
  expect(broken).toEqual([]);
  expect(overloads).toBeGreaterThan(4);
});
