import { expect, test } from "vitest";
import { LEAST_SHARES, playMany } from "../support/random-sequences.ts";

// `npm run test:properties` is the long run.
test.each([
  ["short", 300],
  ["ess", 60],
  ["ev", 60],
])(
  "on the %s pack, random requests, faults and bus trouble never break a safety promise",
  async (name, runs) => {
    const counts = await playMany(name, runs, 20_261_221);
    for (const [what, share] of Object.entries(LEAST_SHARES[name]))
      expect(counts[what], what).toBeGreaterThan(share * runs);
  },
);
