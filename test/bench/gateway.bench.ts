import assert from "node:assert/strict";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { median } from "@cellwarden/battery/numeric";
import { NODE } from "../support/command.ts";
import { livePack, writePack } from "../support/live-pack.ts";
import { cpuS, minutes, residentMb, whole, withLive } from "./processes.ts";

export const onlyWhenNamed = true;

const TARGET = { residentMb: 150, coreShare: 0.1, growth: 1.05 };
const SAMPLES = 120;

/** All services for one `ev` in one process, driving with its contactors closed, beside a Node that does nothing. */
export const run = (): Promise<void> =>
  withLive(async (live, folder) => {
    const file = writePack(folder, "ev");
    const nats = await live.natsServer(join(folder, "nats"));
    const flags = [
      "--simulated",
      "--nats",
      nats.address,
      "--data-dir",
      folder,
      "--grpc-port",
      "0",
      "--http-port",
      "0",
    ];
    const { pid } = await live.cellwarden(["run", file, ...flags]);
    const idle = await live.spawn(NODE, ["-e", "console.log('idle'); setInterval(() => {}, 1e6)"], /idle/);
    const { request, state } = await livePack(live, file, nats.address);

    const samples: { mb: number; cpuS: number; atS: number }[] = [];
    let closings = 0;
    while (samples.length < SAMPLES) {
      if (state().supervisor?.phase !== "closed")
        closings += Number((await request("close")).result === "done");
      await sleep((minutes(60) * 60_000) / SAMPLES);
      samples.push({ mb: residentMb(pid), cpuS: cpuS(pid), atS: performance.now() / 1000 });
    }

    const sixth = (at: number): number =>
      median(samples.slice((at * SAMPLES) / 6, ((at + 1) * SAMPLES) / 6).map(({ mb }) => mb));
    const [first, last] = [samples[0], samples.at(-1)];
    const coreShare = (last.cpuS - first.cpuS) / (last.atS - first.atS);
    const peakMb = Math.max(...samples.map(({ mb }) => mb));
    console.log(
      `Resident memory in each sixth of ${minutes(60)} minutes: ${[0, 1, 2, 3, 4, 5].map(sixth).map(whole).join(", ")} MB`,
    );
    console.log(
      `Peak: ${whole(peakMb)} MB (target: at most ${TARGET.residentMb}); an idle Node holds ${whole(residentMb(idle.pid))} MB`,
    );
    console.log(
      `Share of a core: ${(100 * coreShare).toFixed(1)} % (target: at most ${100 * TARGET.coreShare}); closed ${closings} time(s)`,
    );
    assert.ok(closings > 0, "the pack never closed");
    assert.ok(peakMb <= TARGET.residentMb && coreShare <= TARGET.coreShare, "the target is missed");
    assert.ok(sixth(5) <= TARGET.growth * sixth(1), "memory is not flat");
  });
