import assert from "node:assert/strict";
import { startRack } from "./full-rack.ts";
import { minutes, withLive } from "./processes.ts";
import { measureTrips } from "./trip-latency.ts";

export const onlyWhenNamed = true;

const PACKS = 16;

/** Sixteen full buses for ten minutes. In the last two, further packs are tripped to time the reaction under that load. */
export const run = (): Promise<void> =>
  withLive(async (live, folder) => {
    const rack = await startRack(live, folder, PACKS);
    const seconds = 60 * minutes(10);
    const isHeldAlone = await rack.observe(0.8 * seconds);
    const [isHeldWithTrips] = await Promise.all([
      rack.observe(0.2 * seconds),
      measureTrips(live, folder, rack.address, 0.2 * seconds),
    ]);
    await rack.stop();
    assert.ok(isHeldAlone && isHeldWithTrips, "the rack did not hold");
  });
