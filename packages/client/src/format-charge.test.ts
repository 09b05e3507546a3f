import { HvState, PackState, SocState, UNKNOWN, valid } from "@cellwarden/proto";
import { expect, test } from "vitest";
import { formatPacks } from "./format-state.ts";

test.each([
  [valid(64, 0, 2), UNKNOWN, "64.0 ± 2.0 %"],
  [valid(64, 0, 52), UNKNOWN, "learning (about 64 %)"],
  [valid(64, 0, 52), valid(20, 0), "20.0 % (reported)"],
])("status tells how sure the charge is, and whose (%#)", (socPercent, reportedSocPercent, shown) => {
  const state = PackState.create({
    soc: SocState.create({ socPercent }),
    hv: HvState.create({ reportedSocPercent }),
  });
  expect(formatPacks([state]).match(/^Charge {2,}(.*)$/m)?.[1]).toBe(shown);
});
