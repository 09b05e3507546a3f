import { expect, test } from "vitest";
import { LEAST_SHARES, PACKS, play, playMany } from "../support/random-sequences.ts";

// `npm run test:properties` is the long run.
test.each([
  ["short", 300],
  ["ess", 60],
  ["ev", 60],
  ["sbox", 60],
  ["leaf-store", 90],
])(
  "on the %s pack, random requests, faults and bus trouble never break a safety promise",
  async (name, runs) => {
    const counts = await playMany(name, runs, 20_261_221);
    for (const [what, share] of Object.entries(LEAST_SHARES[name]))
      expect(counts[what], what).toBeGreaterThan(share * runs);
  },
);

// Too rare for the sample above. Each step is followed by its number of ticks.
test.each(Object.keys(PACKS))("on the %s pack, a short behind a false one is left to the fuse", (name) => {
  const { breakCurrentA } = PACKS[name].contactors;
  const steps = [
    [300, { request: "close" }],
    [70, { code: "short-circuit", inject: "current-sensor-offset", value: -2.5 * breakCurrentA }],
    [1, { code: "short-circuit", inject: "forced-current", value: -1.5 * breakCurrentA }],
  ];
  expect(play(PACKS[name], { seed: 1, steps }).heldForFuse).toBe(true);
});

test.each(Object.keys(PACKS))("on the %s pack, a positive that stays open spares the resistor", (name) => {
  const steps = [
    [40, { inject: "positive-stuck-open" }],
    [name === "ess" ? 120 : 90, { request: "close" }],
    [100, { inject: "link-source", value: 0.2 * PACKS[name].limits.packMaxV }],
  ];
  expect(play(PACKS[name], { seed: 1, steps }).closed).toBe(false);
});

test.each(Object.keys(PACKS))("on the %s pack, a short that pauses is still left to the fuse", (name) => {
  const value = -1.5 * PACKS[name].contactors.breakCurrentA;
  const short = { code: "short-circuit", inject: "forced-current", value };
  for (const shortTicks of [30, 31])
    for (const pauseTicks of [1, 2, 3, 4]) {
      const steps = [
        [300, { request: "close" }],
        [shortTicks, short],
        [pauseTicks, { mend: true }],
        [1, short],
      ];
      // Two samples can fall in a longer pause, and then the contacts are already moving when the short is back.
      const { heldForFuse } = play(PACKS[name], { seed: 1, steps });
      // The S-Box samples twice as often, and the Leaf's steps wait twice as long.
      if (pauseTicks <= (PACKS[name].native ? 2 : 1)) expect(heldForFuse).toBe(true);
    }
});
