import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";
import { sum } from "@cellwarden/battery/numeric";
import { embeddedAddress } from "@cellwarden/runtime";
import { writeBank } from "../support/bank-files.ts";
import { NODE, PROGRAM } from "../support/command.ts";
import { until } from "../support/live.ts";
import { cpuS, minutes, residentMb, whole, withLive } from "./processes.ts";

export const onlyWhenNamed = true;

const STRINGS = 16;

const stringKeys = (at: number) => ({
  id: `string-${at + 1}`,
  mode: "control",
  cells: { chemistry: "lfp", inSeries: 96, capacityAh: 90 + 2 * at, perModule: 16 },
  limits: { chargeCurrentA: 50, dischargeCurrentA: 100 },
  contactors: { prechargeOhm: 100, linkCapacitanceF: 0.002, breakCurrentA: 500 },
  simulation: { seed: at + 1, socPercent: 52 + (at % 8), load: "cycle" },
});

const withChildren = (pid: number): number[] => [
  pid,
  ...readFileSync(`/proc/${pid}/task/${pid}/children`, "utf8").split(" ").filter(Boolean).map(Number),
];

/** Sixteen strings of 96 cells as one bank behind an inverter: the demo, with its simulator and the default timing. */
export const run = (): Promise<void> =>
  withLive(async (live, folder) => {
    const strings = Array.from({ length: STRINGS }, (_, at) => stringKeys(at));
    const file = writeBank(folder, strings, { inverter: { dialect: "pylontech-hv" } });
    const demo = await live.cellwarden([
      "demo",
      file,
      "--data-dir",
      folder,
      "--grpc-port",
      "0",
      "--http-port",
      "0",
    ]);
    const address = embeddedAddress(folder);
    assert.ok(address, "the demo's NATS server did not start");
    const bus = await live.bus(address);
    const readyMs = performance.now();
    const faults: string[] = [];
    const seen = { connected: 0, currentA: 0 };
    bus.subscribe("*", "event", ({ packId, kind, text, fault }) => {
      if (kind === "fault-raised" && fault.severity !== "info")
        faults.push(
          `${whole((performance.now() - readyMs) / 1000)} s after the start, ${packId}, ${fault.evidence.phase}: ${text}`,
        );
    });
    bus.subscribe("bank", "bank", (bank) => {
      seen.connected = bank.strings.filter(({ connected }) => connected).length;
      seen.currentA = sum(bank.strings.map(({ currentA }) => currentA.value ?? 0));
    });
    // The processor time tells a gateway that was busy from one that was kept waiting.
    let last: { atS: number; usedS: number } | undefined;
    let longest = { gapS: 0, usedS: 0 };
    bus.subscribe("bank", "supervisor", ({ stampS }) => {
      const now = { atS: stampS, usedS: cpuS(demo.pid) };
      if (last && now.atS - last.atS > longest.gapS)
        longest = { gapS: now.atS - last.atS, usedS: now.usedS - last.usedS };
      last = now;
    });
    await sleep(5000);

    const askedS = performance.now() / 1000;
    const close = [PROGRAM, "contactors", "close", "--pack", "bank", "--data-dir", folder];
    const closing = await live.spawn(NODE, close, /\n/);
    console.log(`${closing.output().trim()}, after ${(performance.now() / 1000 - askedS).toFixed(1)} s`);
    await until(() => seen.connected === STRINGS, "every string to join", 5);

    const pids = withChildren(demo.pid);
    const seconds = 60 * minutes(1.5);
    const before = pids.map(cpuS);
    await sleep(seconds * 1000);
    const shares = pids.map((pid, at) => {
      const name =
        pid === demo.pid
          ? "gateway"
          : readFileSync(`/proc/${pid}/cmdline`, "utf8").match(/safety-path|nats/)?.[0];
      return `${name} ${whole((100 * (cpuS(pid) - before[at])) / seconds)} % of a core and ${whole(residentMb(pid))} MB`;
    });
    console.log(
      `${whole(seconds)} s, ending at ${whole(seen.currentA)} A: ${seen.connected} strings on the link, ${faults.length} faults`,
    );
    console.log(shares.join("; "));
    console.log(
      `The longest gap in the bank's limits was ${longest.gapS.toFixed(2)} s, and the gateway ran for ${longest.usedS.toFixed(2)} s of it`,
    );
    assert.deepEqual(faults, []);
    assert.equal(seen.connected, STRINGS);
  });
