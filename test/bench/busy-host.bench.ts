import assert from "node:assert/strict";
import { writeFileSync } from "node:fs";
import { getPriority } from "node:os";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { embeddedAddress, monotonicS, raisePriority } from "@cellwarden/runtime";
import { NODE, PROGRAM } from "../support/command.ts";
import { currentAt, range, storeAll } from "../support/history.ts";
import { until } from "../support/live.ts";
import { safetyPathOf } from "../support/process-tree.ts";
import { watchContactors } from "./contactor-watch.ts";
import { minutes, whole, withLive } from "./processes.ts";

export const onlyWhenNamed = true;

const BUSY_LOOPS = 32;
const CLIENTS = 16;
const MAX_GAP_MS = 150;
// A chart of this range is made from the finest records, which is the most work for a query.
const HISTORY_S = 5900;
// Each loop waits for a file, so that all begin together. It ends by itself when its time is up or this process has gone.
const BUSY_LOOP = `echo waiting
until [ -e "$1" ] || [ ! -d /proc/$PPID ]; do sleep 0.5; done
SECONDS=0
while ((SECONDS < $0)) && [ -d /proc/$PPID ]; do :; done`;

/** `demo ev` as shipped, with its contactors closed, beside busy loops and clients that read its history. */
export const run = (): Promise<void> =>
  withLive(async (live, folder) => {
    const durationS = 60 * minutes(10);
    const demo = await live.cellwarden([
      "demo",
      "--data-dir",
      folder,
      "--grpc-port",
      "0",
      "--http-port",
      "0",
    ]);
    const origin = /^Dashboard: (http:\/\/127\.0\.0\.1:\d+)/m.exec(demo.output())?.[1];
    const address = embeddedAddress(folder);
    assert.ok(origin && address, "the demo gave no address on loopback");
    const bus = await live.bus(address);

    const toS = Math.floor(Date.now() / 1000) - 60;
    const url = `${origin}/api/history?from=${toS - HISTORY_S}&to=${toS}`;
    const records = range(HISTORY_S).map((at) => currentAt(toS - HISTORY_S + at, at % 100));
    await until(
      () =>
        storeAll(bus, records).then(
          () => true,
          () => false,
        ),
      "the streams",
    );
    await live.spawn(NODE, [PROGRAM, "contactors", "close", "--data-dir", folder], /done/);
    await sleep(1000);

    const go = join(folder, "go");
    const loop = () => live.spawn("bash", ["-c", BUSY_LOOP, String(Math.ceil(durationS) + 5), go], /waiting/);
    const loops = await Promise.all(range(BUSY_LOOPS).map(loop));
    // Real clients have processors of their own. The loops have been started, so they do not inherit this.
    raisePriority(process.pid);
    assert.ok((await (await fetch(url)).json()).points.length > 0, "the history is empty");
    const seen = watchContactors(bus, "ev");
    console.log("The pack is closed, and the load begins");
    writeFileSync(go, "");
    await sleep(500);
    const ended = AbortSignal.timeout(durationS * 1000);
    const answers = { served: 0, refused: 0 };
    await Promise.all(range(CLIENTS).map(() => readHistory(url, ended, answers)));
    const endS = monotonicS();
    const wereBusy = loops.every((each) => each.isRunning());
    await Promise.all(loops.map((each) => each.end()));
    // A silence at the very end is a gap too.
    await until(() => seen.lastCommandS > endS, "a command after the load", 10);

    console.log(
      `${whole(durationS)} s beside ${BUSY_LOOPS} busy loops and ${CLIENTS} history clients, who got ${answers.served} charts and ${answers.refused} refusals`,
    );
    console.log(`The safety path ran at nice ${getPriority(safetyPathOf(demo.pid))}`);
    console.log(`Openings: ${seen.openings} (target: none); faults: ${seen.faults.join(", ") || "none"}`);
    console.log(
      `Longest of ${whole(seen.commands - 1)} gaps between commands: ${whole(seen.longestGapMs)} ms (target: at most ${MAX_GAP_MS})`,
    );
    assert.ok(wereBusy && answers.served > 0, "the load was not applied");
    assert.ok(seen.openings === 0 && seen.longestGapMs <= MAX_GAP_MS, "the target is missed");
  });

/** Asks again as soon as it has a chart, and shortly after a refusal. */
async function readHistory(url: string, ended: AbortSignal, answers: { served: number; refused: number }) {
  while (!ended.aborted) {
    const page = await fetch(url, { signal: AbortSignal.any([ended]) })
      .then((response) => response.json())
      .catch(() => undefined);
    if (page?.points?.length > 0) answers.served++;
    else if (!ended.aborted) {
      answers.refused++;
      await sleep(100);
    }
  }
}
