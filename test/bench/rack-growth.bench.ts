import { setTimeout as sleep } from "node:timers/promises";
import { startRack } from "./full-rack.ts";
import { minutes, withLive } from "./processes.ts";

export const onlyWhenNamed = true;

const SIZES = [1, 2, 4, 8, 16, 20, 24, 28, 32, 40, 48, 64];
const WARM_UP_MS = 5000;

/** How the cost grows with the number of full buses, up to the first rack that does not hold. */
export async function run(): Promise<void> {
  let most = 0;
  for (const packs of SIZES) {
    const isHeld = await withLive(async (live, folder) => {
      const rack = await startRack(live, folder, packs);
      await sleep(WARM_UP_MS);
      return rack.observe(60 * minutes(0.25)).finally(rack.stop);
    }).catch((error) =>
      console.log(`${packs} packs did not start and close: ${error.message.trim().split("\n").at(-1)}`),
    );
    if (!isHeld) break;
    most = packs;
  }
  console.log(`The most that held: ${most} packs`);
}
