import * as fc from "fast-check";
import { expect, test } from "vitest";
import { play, sequences } from "../support/random-sequences.ts";

// `npm run test:properties` asks for the long run.
const RUNS = Number(process.env.CELLWARDEN_SEQUENCES ?? 600);

test("random requests, faults and bus trouble never break a safety promise", { timeout: 0 }, async () => {
  const reached = { closed: 0, openedByDanger: 0 };
  const property = fc.property(sequences, (sequence) => {
    for (const [name, happened] of Object.entries(play(sequence))) reached[name] += Number(happened);
  });
  await fc.assert(property, { seed: 20_261_221, numRuns: RUNS });
  console.log(
    `${RUNS} sequences: ${reached.closed} closed the pack, ${reached.openedByDanger} opened it on a danger`,
  );
  // A loop that never closed would keep every promise.
  expect(reached.closed).toBeGreaterThan(0.4 * RUNS);
  expect(reached.openedByDanger).toBeGreaterThan(0.08 * RUNS);
});
