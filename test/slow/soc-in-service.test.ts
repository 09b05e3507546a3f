import { describe, expect, test } from "vitest";
import { scratchFolder } from "../support/command.ts";
import { lacksData } from "../support/needs.ts";
import { missesOf, TARGETS } from "../support/soc-targets.ts";

describe.skipIf(lacksData())("the published charge of measured cells and vehicles", () => {
  test.each(TARGETS)("$name", (target) => {
    expect(missesOf(target, target.score(scratchFolder()))).toEqual([]);
  });
});
