import type { ChildProcess } from "node:child_process";
import { createInterface } from "node:readline";
import type { Readable } from "node:stream";
import { assetPath, InputError, JobFailed } from "@cellwarden/input";
import { type Service, spawnDependent, writeLog } from "@cellwarden/runtime";
import { ALIVE_EVERY_MS, type SafetyPlan, type SafetyReport } from "./messages.ts";

const RESTART_AFTER_MS = 1000;
// Shorter than the gateway's own patience with a stop.
const KILL_AFTER_MS = 5000;
// Its garbage is short-lived, and by default V8 lets that take up to 48 MB.
const NODE_FLAGS = ["--max-semi-space-size=2"];

const logError = (message: string): void => writeLog({ level: "error", source: "safety-path", message });

/** Keeps the safety path's process running: it is started again when it ends or hangs. */
export class SafetyProcess implements Service {
  readonly #plan: SafetyPlan;
  readonly #hungAfterS: number;
  readonly #onCrash: (text: string, packId?: string) => void;
  #child: ChildProcess | undefined;
  #ended: Promise<unknown> | undefined;
  #timer: NodeJS.Timeout | undefined;
  #isReady = false;
  // Counted in our own ticks, so that a suspended host does not look like a hung process.
  #silentS = 0;

  constructor(plan: SafetyPlan, hungAfterS: number, onCrash: (text: string, packId?: string) => void) {
    this.#plan = plan;
    this.#hungAfterS = hungAfterS;
    this.#onCrash = onCrash;
  }

  async start(): Promise<void> {
    const failure = await this.#launch();
    if (failure) throw failure;
  }

  isWorking(): boolean {
    return this.#isReady;
  }

  async stop(): Promise<void> {
    const child = this.#child;
    this.#child = undefined;
    clearTimeout(this.#timer);
    child?.kill("SIGTERM");
    const impatience = setTimeout(() => child?.kill("SIGKILL"), KILL_AFTER_MS);
    await this.#ended;
    clearTimeout(impatience);
  }

  /** Resolves once it is ready, or to why it did not start. */
  #launch(): Promise<Error | undefined> {
    const command = [process.execPath, ...NODE_FLAGS, assetPath("dist/safety-path.js")];
    // It ends when the channel closes, so it can stay out of Ctrl-C's reach even where there is no setpriv.
    const child = spawnDependent(command, {
      stdio: ["ignore", "ignore", "pipe", "ipc"],
      serialization: "advanced",
      detached: true,
    });
    this.#child = child;
    this.#ended = new Promise((resolve) => child.on("close", resolve));
    child.on("error", ({ message }) => logError(message));
    if (child.pid !== undefined) {
      createInterface({ input: child.stderr as Readable }).on("line", (line) => line && logError(line));
      child.send(this.#plan);
    }
    return new Promise((settle) => {
      let badInput: InputError | undefined;
      child.on("message", (report: SafetyReport) => {
        this.#silentS = 0;
        if (report.kind === "log") writeLog(report.entry);
        else if (report.kind === "core-crashed") this.#onCrash(report.text, report.packId);
        else if (report.kind === "bad-input") badInput = new InputError(report.message);
        else if (report.kind === "ready") {
          if (this.#child === child) this.#watch(child);
          settle(undefined);
        }
      });
      child.on("close", (status, signal) => {
        const how = signal ? `was ended by ${signal}` : `ended with status ${status}`;
        settle(badInput ?? new JobFailed(`the safety path's process ${how} at its start`));
        if (this.#child === child && this.#isReady) this.#recover(how);
      });
    });
  }

  #watch(child: ChildProcess): void {
    this.#isReady = true;
    this.#timer = setInterval(() => {
      this.#silentS += ALIVE_EVERY_MS / 1000;
      if (this.#silentS > this.#hungAfterS) child.kill("SIGKILL");
    }, ALIVE_EVERY_MS);
  }

  #recover(how: string): void {
    this.#isReady = false;
    clearInterval(this.#timer);
    const cause = this.#silentS > this.#hungAfterS ? `hung for ${this.#hungAfterS} s` : how;
    this.#onCrash(`The safety path's process ${cause}, and is started again`);
    this.#startAgain();
  }

  #startAgain(): void {
    this.#timer = setTimeout(async () => {
      const failure = await this.#launch();
      if (!failure || !this.#child) return;
      logError(failure.message);
      this.#startAgain();
    }, RESTART_AFTER_MS);
  }
}
