import assert from "node:assert/strict";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { quantile } from "@cellwarden/battery/numeric";
import { embeddedAddress } from "@cellwarden/runtime";
import { methodOf } from "@cellwarden/telematics/contract";
import { Client, credentials } from "@grpc/grpc-js";
import { cellwarden } from "../support/command.ts";
import { startDemo } from "../support/grpc.ts";
import { Live } from "../support/live.ts";

const CLIENTS = 200;
const NEVER_READING = 50;
const RATE_HZ = 10;
const WARM_UP_S = 30;
const ALONE_S = 15;
const LOADED_S = 60;
const CONTACTOR_COMMAND_ID = 0x010;
const MAX_GROWTH = 1.1;
const MAX_PERIOD_RATIO = 1.25;

/** The worst case: all services and the simulator in one process, and each client on a connection of its own. */
export async function run(): Promise<void> {
  const folder = mkdtempSync(join(tmpdir(), "cellwarden-bench-"));
  const live = new Live();
  try {
    const { pid, address } = await startDemo(live, folder);
    assert.equal(cellwarden(["contactors", "close", "--data-dir", folder]).status, 0);
    const sentAtS: number[] = [];
    (await live.bus(embeddedAddress(folder) as string)).subscribe("ev", "wire.out", ({ frames }) => {
      for (const { id, timeS } of frames) if (id === CONTACTOR_COMMAND_ID) sentAtS.push(timeS);
    });
    async function observe(seconds: number) {
      sentAtS.length = 0;
      const memoryMb: number[] = [];
      for (let second = 0; second < seconds; second++) memoryMb.push(await sleep(1000, residentMb(pid)));
      return { memoryMb, periodsMs: sentAtS.slice(1).map((timeS, at) => 1000 * (timeS - sentAtS[at])) };
    }

    const before = await observe(ALONE_S);
    const crowd = await live.service(new Crowd(address));
    await sleep(WARM_UP_S * 1000);
    const [messagesAtStart, bytesAtStart] = [crowd.messages, crowd.bytes];
    const loaded = await observe(LOADED_S);
    const delivered = (crowd.messages - messagesAtStart) / ((CLIENTS - NEVER_READING) * RATE_HZ * LOADED_S);
    const unreadMb = ((crowd.bytes - bytesAtStart) * NEVER_READING) / (CLIENTS - NEVER_READING) / 1e6;
    assert.deepEqual(crowd.failures, []);
    await crowd.stop();
    const aloneMs = [...before.periodsMs, ...(await observe(ALONE_S)).periodsMs];

    const [firstMb, lastMb] = [loaded.memoryMb.slice(0, 15), loaded.memoryMb.slice(-15)].map((each) =>
      quantile(each, 0.5),
    );
    const periodRatio = quantile(loaded.periodsMs, 0.99) / quantile(aloneMs, 0.99);
    console.log(
      `${CLIENTS} clients at ${RATE_HZ} Hz, of which ${NEVER_READING} never read; the others got ${(100 * delivered).toFixed(0)} % of the states`,
    );
    console.log(
      `Memory: ${before.memoryMb.at(-1)?.toFixed(0)} MB alone; with clients ${firstMb.toFixed(0)} MB, then ${lastMb.toFixed(0)} MB, while ${unreadMb.toFixed(0)} MB went unread`,
    );
    console.log(
      `Command period alone: ${describe(aloneMs)}\nCommand period with clients: ${describe(loaded.periodsMs)}`,
    );
    console.log(`Memory ratio: ${(lastMb / firstMb).toFixed(2)} (target: at most ${MAX_GROWTH})`);
    console.log(`Ratio of 99th percentiles: ${periodRatio.toFixed(2)} (target: at most ${MAX_PERIOD_RATIO})`);
    assert.ok(delivered > 0.9, "the readers were not served");
    assert.ok(lastMb / firstMb <= MAX_GROWTH && periodRatio <= MAX_PERIOD_RATIO, "the target is missed");
  } finally {
    await live.end();
    rmSync(folder, { recursive: true, force: true });
  }
}

class Crowd {
  messages = 0;
  bytes = 0;
  readonly failures: string[] = [];
  readonly #address: string;
  readonly #endings: (() => void)[] = [];

  constructor(address: string) {
    this.#address = address;
  }

  async start(): Promise<void> {
    const { path, request } = methodOf("WatchState");
    const bytes = request.encode(request.create({ rateHz: RATE_HZ }));
    const options = { "grpc.use_local_subchannel_pool": 1, "grpc.enable_http_proxy": 0 };
    for (let at = 0; at < CLIENTS; at++) {
      const client = new Client(this.#address, credentials.createInsecure(), options);
      const call = client.makeServerStreamRequest(path, Buffer.from, ({ length }) => length, bytes);
      call.on("error", ({ message }) => this.failures.push(message));
      this.#endings.push(
        () => call.cancel(),
        () => client.close(),
      );
      if (at < NEVER_READING) continue;
      call.on("data", (length) => {
        this.messages++;
        this.bytes += length;
      });
    }
  }

  async stop(): Promise<void> {
    for (const end of this.#endings.splice(0)) end();
  }
}

function residentMb(pid: number): number {
  return (Number(/VmRSS:\s+(\d+)/.exec(readFileSync(`/proc/${pid}/status`, "utf8"))?.[1]) * 1024) / 1e6;
}

function describe(periodsMs: number[]): string {
  const [median, high, longest] = [0.5, 0.99, 1].map((share) => quantile(periodsMs, share).toFixed(1));
  return `median ${median} ms, 99th percentile ${high} ms, longest ${longest} ms`;
}
