import { expect, test } from "vitest";
import { listedRows, play, rowsOf } from "../support/sweep.ts";
import { SWEEPS } from "../support/sweep-cases.ts";

test.for(SWEEPS)(
  "on $name, every fault crossed with every hazard is caught in time, or is listed in the manual",
  async ({ pairs, packCount, table }, { annotate }) => {
    const results = pairs.map((pair) => ({ pair, result: play(pair) }));
    await annotate(`${results.filter(({ result }) => result.isInTime).length} of ${results.length} in time`);
    expect(rowsOf(results, packCount).join("\n")).toBe(listedRows(table).join("\n"));
  },
);
