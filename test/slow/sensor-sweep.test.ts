import { expect, test } from "vitest";
import { listedRows, play, rowsOf } from "../support/sweep.ts";
import { PACKS, PAIRS } from "../support/sweep-cases.ts";

test("every fault crossed with every hazard is caught in time, or is listed in the manual", async ({
  annotate,
}) => {
  const results = PAIRS.map((pair) => ({ pair, result: play(pair) }));
  await annotate(`${results.filter(({ result }) => result.isInTime).length} of ${results.length} in time`);
  expect(rowsOf(results, Object.keys(PACKS).length).join("\n")).toBe(listedRows().join("\n"));
});
