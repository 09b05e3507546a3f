import { rename } from "node:fs/promises";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { messageOf } from "@cellwarden/input";
import { type ConnectionOptions, connect } from "nats";
import { freeMegabytesAt } from "../free-space.ts";
import type { Log } from "../log.ts";
import { errorIn, type ServerPlan, ServerProcess } from "./server-process.ts";

// A server that starts with no room at all may truncate the files that describe its streams.
const LEAST_MEGABYTES = 1;
const RETRY_AFTER_MS = 1000;
const PROBE_EVERY_MS = 3000;
const PROBE_TIMEOUT_MS = 4000;
const FAILED_PROBES = 2;
const FAILED_STARTS = 3;

type StorePlan = Pick<ServerPlan, "config" | "variables">;

/**
 * Keeps a JetStream server running. No version of NATS recovers from a failed write by itself: 2.9
 * hangs in silence, and 2.14 logs it and refuses all later ones. So it is watched, and started again.
 */
export class StoreServer {
  readonly #folder: string;
  readonly #plan: StorePlan;
  readonly #core: ConnectionOptions;
  readonly #log: Log;
  readonly #stopping = new AbortController();
  #process: ServerProcess | undefined;
  #hasFailedToWrite = false;

  /** `core` reaches the server that this one joins. */
  constructor(folder: string, plan: StorePlan, core: ConnectionOptions, log: Log) {
    this.#folder = folder;
    this.#plan = plan;
    this.#core = core;
    this.#log = log;
  }

  /** Resolves once JetStream answers, or its first start has failed. It keeps trying either way. */
  start(): Promise<void> {
    return new Promise((settle) => void this.#keepRunning(settle));
  }

  async stop(): Promise<void> {
    this.#stopping.abort();
    await this.#process?.stop();
  }

  async #keepRunning(settle: () => void): Promise<void> {
    let failedStarts = 0;
    do {
      const hasRoom = ((await freeMegabytesAt(this.#folder)) ?? LEAST_MEGABYTES) >= LEAST_MEGABYTES;
      if (this.#stopping.signal.aborted) break;
      if (hasRoom) {
        const process = this.#launch();
        if (await process.started) {
          failedStarts = 0;
          await this.#watch(process, settle);
        } else if (process.hasGivenUp && ++failedStarts === FAILED_STARTS) await this.#setAside();
      } else this.#log.warn("the disk is full, so JetStream waits for room");
      settle();
    } while (await this.#pause(RETRY_AFTER_MS));
  }

  #launch(): ServerProcess {
    this.#hasFailedToWrite = false;
    this.#process = new ServerProcess({
      ...this.#plan,
      flags: ["--store_dir", this.#folder],
      onLine: (line) => {
        const error = errorIn(line);
        if (error) this.#log.warn(error);
        this.#hasFailedToWrite ||= /write error|no space left|out of .* resources/i.test(line);
      },
    });
    return this.#process;
  }

  async #watch(process: ServerProcess, onAnswer: () => void): Promise<void> {
    // The leaf node's link takes a moment.
    for (let tries = 0; tries < 20 && (await this.#answers()) === false; tries++) await this.#pause(25);
    onAnswer();
    let failures = 0;
    while (failures < FAILED_PROBES && !this.#hasFailedToWrite) {
      if (process.hasEnded || !(await this.#pause(PROBE_EVERY_MS))) return;
      failures = (await this.#answers()) === false ? failures + 1 : 0;
    }
    if (this.#stopping.signal.aborted) return;
    this.#log.warn("JetStream has failed, and is started again");
    await process.stop("SIGKILL");
  }

  /** Listing the streams takes the lock of each. Undefined when the other server is the one that is away. */
  async #answers(): Promise<boolean | undefined> {
    const connection = await connect({ ...this.#core, reconnect: false }).catch(() => undefined);
    const reply = connection?.request("$JS.API.STREAM.LIST", "", { timeout: PROBE_TIMEOUT_MS });
    const answers = await reply
      ?.then((message) => !message.json<{ error?: unknown }>().error)
      .catch(() => false);
    await connection?.close();
    return answers;
  }

  // Nothing is deleted: what can still be read of it may matter to someone.
  async #setAside(): Promise<void> {
    const aside = join(this.#folder, `damaged-${Date.now()}`);
    await rename(join(this.#folder, "jetstream"), aside).then(
      () => this.#log.warn(`JetStream cannot start on its store, which is now in ${aside}; a new one begins`),
      (error) =>
        this.#log.warn(`JetStream cannot start, nor can its store be set aside: ${messageOf(error)}`),
    );
  }

  /** Resolves to false when it is time to stop. */
  #pause(ms: number): Promise<boolean> {
    return sleep(ms, true, { signal: this.#stopping.signal }).catch(() => false);
  }
}
