import { spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { pipeline } from "node:stream/promises";
import { createGzip } from "node:zlib";
import { expect, onTestFinished, test } from "vitest";
import { NODE, PROGRAM } from "../support/command.ts";

const LINES_A_BLOCK = 25_000;
const BLOCK = Buffer.from("(1700000000.000100) can0 123#1122334455667788\n".repeat(LINES_A_BLOCK));
const BLOCKS = 400;

const peakMiB = (pid) => Number(/VmHWM:\s+(\d+)/.exec(readFileSync(`/proc/${pid}/status`, "utf8"))[1]) / 1024;

test.each(["plain", "gzipped"])(
  "ten million %s frames pass through can decode in constant memory",
  async (kind) => {
    const child = spawn(NODE, [PROGRAM, "can", "decode", "-", "--json"], {
      stdio: ["pipe", "pipe", "ignore"],
    });
    onTestFinished(() => child.kill());
    const exit = once(child, "exit");
    const blocks = Array(BLOCKS).fill(BLOCK);
    const fed = pipeline([blocks, ...(kind === "gzipped" ? [createGzip()] : []), child.stdin]);
    const peaks = [];
    let lines = 0;
    for await (const chunk of child.stdout) {
      for (let at = chunk.indexOf("\n"); at >= 0; at = chunk.indexOf("\n", at + 1)) {
        if (++lines === 2e6 || lines === 9e6) peaks.push(peakMiB(child.pid));
      }
    }
    await fed;
    expect([lines, await exit]).toEqual([BLOCKS * LINES_A_BLOCK, [0, null]]);
    console.log(
      `Peak memory after 2 and 9 million ${kind} frames: ${peaks.map(Math.round).join(" and ")} MiB`,
    );
    // The log grows by 300 MiB between the two readings.
    expect(peaks[1] - peaks[0]).toBeLessThan(50);
  },
);
