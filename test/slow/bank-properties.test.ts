import { expect, test } from "vitest";
import { playBanks, playDrop, playJoins } from "../support/random-banks.ts";

const RUNS = 150;

test.each([
  ["joins", playJoins],
  ["overloads", playDrop],
])("random banks keep their promises through many %s", (reached, play) => {
  const totals = playBanks(play, RUNS);
  console.log(totals);
  expect(totals.broken).toEqual([]);
  expect(totals[reached]).toBeGreaterThan(RUNS / 3);
});
