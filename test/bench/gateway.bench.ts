import assert from "node:assert/strict";
import { setTimeout as sleep } from "node:timers/promises";
import { median } from "@cellwarden/battery/numeric";
import { embeddedAddress, raisePriority } from "@cellwarden/runtime";
import { until } from "../support/live.ts";
import { livePack, writePack } from "../support/live-pack.ts";
import { childrenOf, proportionalMb, safetyPathOf } from "../support/process-tree.ts";
import { watchContactors } from "./contactor-watch.ts";
import { cpuS, minutes, whole, withLive } from "./processes.ts";

export const onlyWhenNamed = true;

const TARGET = { servicesMb: 150, coreShare: 0.1, growth: 1.05 };
const SAMPLES = 120;

const sumOf = (pids: number[], measure: (pid: number) => number): number =>
  pids.reduce((sum, pid) => sum + measure(pid), 0);

/** `run` for one `ev`, with its private NATS servers, driving with its contactors closed. */
export const run = (): Promise<void> =>
  withLive(async (live, folder) => {
    const file = writePack(folder, "ev");
    const flags = ["--simulated", "--data-dir", folder, "--grpc-port", "0", "--http-port", "0"];
    const { pid } = await live.cellwarden(["run", file, ...flags]);
    const services = [pid, safetyPathOf(pid)];
    const all = [pid, ...childrenOf(pid)];
    // The simulated pack runs here, and real hardware does not wait for a processor.
    raisePriority(process.pid);
    const { bus, request, state, healthy } = await livePack(live, file, embeddedAddress(folder));
    await healthy();
    await until(async () => (await request("close")).result === "done", "the pack to close");
    await until(() => state().supervisor.phase === "closed");
    const seen = watchContactors(bus, "ev");

    const samples: { mb: number; allMb: number; cpuS: number; atS: number }[] = [];
    while (samples.length < SAMPLES) {
      await sleep((minutes(60) * 60_000) / SAMPLES);
      assert.equal(seen.openings, 0, `the contactors opened: ${seen.faults.join(", ")}`);
      samples.push({
        mb: sumOf(services, proportionalMb),
        allMb: sumOf(all, proportionalMb),
        cpuS: sumOf(services, cpuS),
        atS: performance.now() / 1000,
      });
    }

    const sixth = (at: number): number =>
      median(samples.slice((at * SAMPLES) / 6, ((at + 1) * SAMPLES) / 6).map(({ mb }) => mb));
    const [first, last] = [samples[0], samples.at(-1)];
    const coreShare = (last.cpuS - first.cpuS) / (last.atS - first.atS);
    const peakMb = Math.max(...samples.map(({ mb }) => mb));
    console.log(
      `The services' memory (PSS) in each sixth of ${minutes(60)} minutes: ${[0, 1, 2, 3, 4, 5].map(sixth).map(whole).join(", ")} MB`,
    );
    console.log(
      `Peak: ${whole(peakMb)} MB (target: at most ${TARGET.servicesMb}), and ${whole(Math.max(...samples.map(({ allMb }) => allMb)))} MB with NATS; the safety path ends at ${whole(proportionalMb(services[1]))} MB`,
    );
    console.log(
      `Share of a core: ${(100 * coreShare).toFixed(1)} % (target: at most ${100 * TARGET.coreShare})`,
    );
    console.log(`No opening; the longest gap between commands was ${whole(seen.longestGapMs)} ms`);
    assert.ok(peakMb <= TARGET.servicesMb && coreShare <= TARGET.coreShare, "the target is missed");
    assert.ok(sixth(5) <= TARGET.growth * sixth(1), "memory is not flat");
  });
