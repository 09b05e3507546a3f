import { expect, test } from "vitest";
import { isListed, play } from "../support/sweep.ts";
import { SWEEPS } from "../support/sweep-cases.ts";

// A prime, so that the sample meets every hazard. test/slow has the whole sweep.
const STRIDE = 37;

test.each(SWEEPS.flatMap(({ pairs }) => pairs).filter((_, position) => position % STRIDE === 0))(
  "$packName: $fault.part $fault.lie under $hazardName is caught in time, or listed",
  (pair) => expect(play(pair).isInTime).toBe(!isListed(pair)),
);
