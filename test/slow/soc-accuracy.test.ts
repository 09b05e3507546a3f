import { describe, expect, test } from "vitest";
import { lacksData } from "../support/needs.ts";
import { score, TARGETS } from "../support/soc-accuracy.ts";

describe.skipIf(lacksData())("state of charge on measured tests that the fit never saw", () => {
  test.each(TARGETS)("$name", ({ makeFolds, limits }) => {
    const folds = makeFolds();
    for (const { start, protocol, mean, worst } of limits) {
      const { meanRmse, worstRmse, covered } = score(folds, protocol);
      if (mean) expect(meanRmse, start).toBeLessThanOrEqual(mean);
      if (worst) expect(worstRmse, start).toBeLessThanOrEqual(worst);
      expect(covered, start).toBeGreaterThanOrEqual(0.9);
    }
  });
});
