import assert from "node:assert/strict";
import { join } from "node:path";
import { minutes, withLive } from "./processes.ts";
import { measureTrips } from "./trip-latency.ts";

const TARGET_RATIO = 3;

export const run = (): Promise<void> =>
  withLive(async (live, folder) => {
    const { address } = await live.natsServer(join(folder, "nats"));
    const ratio = await measureTrips(live, folder, address, 60 * minutes(2));
    assert.ok(ratio <= TARGET_RATIO, `the target of ${TARGET_RATIO} is missed`);
  });
