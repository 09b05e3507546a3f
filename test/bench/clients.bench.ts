import assert from "node:assert/strict";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { setPriority, tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { quantile } from "@cellwarden/battery/numeric";
import { embeddedAddress, monotonicS } from "@cellwarden/runtime";
import { methodOf } from "@cellwarden/telematics/contract";
import { Client, credentials } from "@grpc/grpc-js";
import { cellwarden } from "../support/command.ts";
import { startDemo } from "../support/grpc.ts";
import { Live } from "../support/live.ts";

const CLIENTS = 200;
const NEVER_READING = 50;
const RATE_HZ = 10;
const WARM_UP_S = 30;
const MEASURE_S = 60;
const CONTACTOR_COMMAND_ID = 0x010;
const MAX_GROWTH = 1.1;
const MAX_PERIOD_RATIO = 1.25;

/**
 * The demo, with each client on a connection of its own. Memory and time are those of the process that serves them.
 * A twin with no clients runs beside it, so that both meet the same noise from the machine.
 */
export async function run(): Promise<void> {
  const folders = [0, 1].map(() => mkdtempSync(join(tmpdir(), "cellwarden-bench-")));
  const live = new Live();
  try {
    const [busy, twin] = await Promise.all(folders.map((folder) => startGateway(live, folder)));
    // Real clients have processors of their own.
    setPriority(5);
    const crowd = await live.service(new Crowd(busy.address));
    await sleep(WARM_UP_S * 1000);
    crowd.messages = crowd.bytes = 0;
    const [loaded, alone] = await Promise.all([busy.observe(), twin.observe()]);
    assert.deepEqual(crowd.failures, []);

    const readers = CLIENTS - NEVER_READING;
    const delivered = crowd.messages / (readers * RATE_HZ * loaded.durationS);
    const unreadMb = (crowd.bytes * NEVER_READING) / readers / 1e6;
    const growth = loaded.lastMb / loaded.firstMb;
    const periodRatio = quantile(loaded.periodsMs, 0.99) / quantile(alone.periodsMs, 0.99);
    console.log(
      `${CLIENTS} clients at ${RATE_HZ} Hz: ${readers} got ${(100 * delivered).toFixed(0)} % of the states, and the rest left ${unreadMb.toFixed(0)} MB unread`,
    );
    console.log(`With clients: ${describe(loaded)}\nWith none:    ${describe(alone)}`);
    console.log(`Memory, last to first quarter: ${growth.toFixed(2)} (target: at most ${MAX_GROWTH})`);
    console.log(
      `99th percentile of the period, to the twin's: ${periodRatio.toFixed(2)} (target: at most ${MAX_PERIOD_RATIO})`,
    );
    assert.ok(delivered > 0.9, "the readers were not served");
    assert.ok(growth <= MAX_GROWTH && periodRatio <= MAX_PERIOD_RATIO, "the target is missed");
  } finally {
    await live.end();
    for (const folder of folders) rmSync(folder, { recursive: true, force: true });
  }
}

interface Observed {
  readonly durationS: number;
  readonly firstMb: number;
  readonly lastMb: number;
  readonly periodsMs: number[];
  /** The share of the time in which its main thread ran, and in which it waited for a processor. */
  readonly shares: number[];
}

async function startGateway(live: Live, folder: string) {
  const { pid, address } = await startDemo(live, folder);
  const { status, stderr } = cellwarden(["contactors", "close", "--data-dir", folder]);
  assert.equal(status, 0, stderr);
  const bus = await live.bus(embeddedAddress(folder) as string);
  const proc = (name: string) => readFileSync(`/proc/${pid}/${name}`, "utf8");
  const scheduledS = () =>
    proc("schedstat")
      .split(" ", 2)
      .map((nanoseconds) => Number(nanoseconds) / 1e9);

  async function observe(): Promise<Observed> {
    // The bridge stamps each frame as it sends it, so a delay on the way here does not count.
    const sentAtS: number[] = [];
    bus.subscribe("ev", "wire.out", ({ frames }) => {
      for (const { id, timeS } of frames) if (id === CONTACTOR_COMMAND_ID) sentAtS.push(timeS);
    });
    const [startS, scheduledAtStartS] = [monotonicS(), scheduledS()];
    const memoryMb: number[] = [];
    while (memoryMb.length < MEASURE_S) {
      memoryMb.push(await sleep(1000, Number(/VmRSS:\s+(\d+)/.exec(proc("status"))?.[1]) * 1024e-6));
    }
    const durationS = monotonicS() - startS;
    return {
      durationS,
      firstMb: quantile(memoryMb.slice(0, MEASURE_S / 4), 0.5),
      lastMb: quantile(memoryMb.slice(-MEASURE_S / 4), 0.5),
      periodsMs: sentAtS.slice(1).map((timeS, at) => 1000 * (timeS - sentAtS[at])),
      shares: scheduledS().map((seconds, at) => (seconds - scheduledAtStartS[at]) / durationS),
    };
  }
  return { address, observe };
}

function describe({ firstMb, lastMb, periodsMs, shares }: Observed): string {
  const [median, high, longest] = [0.5, 0.99, 1].map((share) => quantile(periodsMs, share).toFixed(1));
  const [ran, waited] = shares.map((share) => (100 * share).toFixed(0));
  return (
    `${firstMb.toFixed(0)} MB, then ${lastMb.toFixed(0)} MB; command period ${median} ms, 99th percentile ` +
    `${high}, longest ${longest}; ran ${ran} % of the time, and waited for a processor ${waited} %`
  );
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
