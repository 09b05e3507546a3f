import { expect, test } from "vitest";
import { opened, releasedSurface } from "../released/opened.ts";
import { RELEASES } from "../released/releases.ts";
import { gatewaySurface } from "../released/surface/gateway.ts";
import { lacksPrograms } from "../support/needs.ts";

// A noisy value may need a few looks to come near the released one. This only ends a test that has failed.
const PATIENCE_MS = 60_000;
// It starts dozens of programs in turn, so a crowded machine takes longer than the usual time-out.
const TIMEOUT_MS = 600_000;

test.skipIf(lacksPrograms("mbpoll", "snmpbulkwalk")).each(RELEASES)(
  "a gateway still serves the JSON, routes, metrics, registers, OIDs and subjects of %s",
  async (release) => {
    const released = releasedSurface(release, "gateway");
    let endMs: number | undefined;
    const today = await gatewaySurface(opened(release), (surface) => {
      endMs ??= performance.now() + PATIENCE_MS;
      return surface.lacking(released).length === 0 || performance.now() > endMs;
    });
    expect(today.lacking(released)).toEqual([]);
  },
  TIMEOUT_MS,
);
