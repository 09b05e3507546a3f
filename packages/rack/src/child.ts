import type { ChildProcess, ChildProcessWithoutNullStreams } from "node:child_process";
import { once } from "node:events";
import { createInterface } from "node:readline";
import { JobFailed } from "@cellwarden/input";
import { createLog, type Service, spawnDependent } from "@cellwarden/runtime";

const RESTART_AFTER_MS = 1000;
const KILL_AFTER_MS = 12_000;

export interface ChildPlan {
  readonly name: string;
  readonly command: readonly string[];
  readonly env?: NodeJS.ProcessEnv;
  /** The line, on either output, that says it is ready. */
  readonly ready: RegExp;
  /** The lines of its standard error that are passed on. */
  readonly logged: RegExp;
}

/** A process that is started again whenever it ends, and that ends with this one. */
export class Child implements Service {
  readonly #plan: ChildPlan;
  readonly #printed: string[] = [];
  #process: ChildProcess | undefined;
  #restart: NodeJS.Timeout | undefined;

  constructor(plan: ChildPlan) {
    this.#plan = plan;
  }

  get name(): string {
    return this.#plan.name;
  }

  get pid(): number | undefined {
    return this.#process?.pid;
  }

  async start(): Promise<void> {
    if (await this.#launch()) return;
    await this.stop();
    throw new JobFailed(`${this.name} did not start`);
  }

  addresses(): string[] {
    return this.#printed;
  }

  async stop(): Promise<void> {
    const child = this.#process;
    this.#process = undefined;
    clearTimeout(this.#restart);
    if (!child?.kill()) return;
    const impatience = setTimeout(() => child.kill("SIGKILL"), KILL_AFTER_MS);
    await once(child, "exit");
    clearTimeout(impatience);
  }

  /** Resolves to whether it became ready. */
  #launch(): Promise<boolean> {
    const { name, command, env, ready, logged } = this.#plan;
    const child = spawnDependent(command, {
      env: { ...process.env, ...env },
    }) as ChildProcessWithoutNullStreams;
    this.#process = child;
    this.#printed.length = 0;
    return new Promise((settle) => {
      createInterface({ input: child.stdout }).on("line", (line) => {
        if (ready.test(line)) settle(true);
        else this.#printed.push(line);
      });
      createInterface({ input: child.stderr }).on("line", (line) => {
        if (ready.test(line)) settle(true);
        if (logged.test(line)) console.error(`${name} | ${line}`);
      });
      child.on("error", (error) => console.error(`${name} | ${error.message}`));
      child.on("close", () => {
        settle(false);
        if (this.#process === child) this.#restart = setTimeout(() => this.#startAgain(), RESTART_AFTER_MS);
      });
    });
  }

  #startAgain(): void {
    void this.#launch();
    createLog("rack").warn(`${this.name} ended, and is now process ${this.pid}`);
  }
}
