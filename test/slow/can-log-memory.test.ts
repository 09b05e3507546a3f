import { spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { pipeline } from "node:stream/promises";
import { createGzip } from "node:zlib";
import { expect, onTestFinished, test } from "vitest";
import {
  blfContainer,
  blfHeader,
  blfMessage,
  pcapHeader,
  pcapngWriter,
  pcapPacket,
  socketCan,
} from "../support/binary-logs.ts";
import { NODE, PROGRAM } from "../support/command.ts";

const LINES_A_BLOCK = 25_000;
const BLOCKS = 400;

const DATA = [1, 2, 3, 4, 5, 6, 7, 8];
const PACKET = socketCan({ id: 0x123, data: DATA });
const pcapng = pcapngWriter();
const block = (record) => Buffer.concat(Array(LINES_A_BLOCK).fill(Buffer.from(record)));
const TEXT = block("(1700000000.000100) can0 123#1122334455667788\n");
/** The start of each log, and the block that repeats. */
const LOGS = {
  plain: [[], TEXT],
  gzipped: [[], TEXT],
  BLF: [[blfHeader()], blfContainer(block(blfMessage(100, 0x123, DATA)))],
  pcap: [[pcapHeader()], block(pcapPacket(1, 0, PACKET))],
  pcapng: [[pcapng.section(), pcapng.interface(227)], block(pcapng.packet(0, 1, PACKET))],
};

const peakMiB = (pid) => Number(/VmHWM:\s+(\d+)/.exec(readFileSync(`/proc/${pid}/status`, "utf8"))[1]) / 1024;

test.each(Object.keys(LOGS))(
  "ten million %s frames pass through can decode in constant memory",
  async (kind) => {
    const child = spawn(NODE, [PROGRAM, "can", "decode", "-", "--json"], {
      stdio: ["pipe", "pipe", "ignore"],
    });
    onTestFinished(() => child.kill());
    const exit = once(child, "exit");
    const [start, repeated] = LOGS[kind];
    const blocks = [...start, ...Array(BLOCKS).fill(repeated)];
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
    // The log grows by over 200 MiB between the two readings.
    expect(peaks[1] - peaks[0]).toBeLessThan(50);
  },
);
