import { spawn } from "node:child_process";
import { once } from "node:events";
import { setTimeout as sleep } from "node:timers/promises";
import { recordOf } from "@cellwarden/history";
import { findNatsServer, NatsBus } from "@cellwarden/runtime";
import { NODE, PROGRAM } from "./command.ts";

export const QUIET = { info() {}, warn() {} };

/** Waits for a condition, and returns its first truthy value. The time-out only ends a test that has failed. */
export async function until<T>(condition: () => T | Promise<T>, what = String(condition), timeoutS = 60) {
  for (const endMs = performance.now() + timeoutS * 1000; performance.now() < endMs; await sleep(20)) {
    const value = await condition();
    if (value) return value;
  }
  throw new Error(`Gave up waiting for ${what}`);
}

/** Real processes and connections that end together. A test calls `onTestFinished(() => live.end())`. */
export class Live {
  readonly #endings: (() => Promise<unknown>)[] = [];

  /** Starts a program, and resolves once its output matches `ready`. */
  async spawn(program: string, args: string[], ready: RegExp, env: NodeJS.ProcessEnv = {}) {
    const child = spawn(program, args, {
      env: { ...process.env, ...env },
      stdio: ["ignore", "pipe", "pipe"],
    });
    const closed = once(child, "close");
    let output = "";
    for (const stream of [child.stdout, child.stderr]) {
      stream.on("data", (data) => {
        output += data;
      });
    }
    const started = {
      pid: child.pid as number,
      output: () => output,
      isRunning: () => child.exitCode === null && child.signalCode === null,
      signal: (signal: NodeJS.Signals) => child.kill(signal),
      /** Resolves to the exit status. */
      async end(signal: NodeJS.Signals = "SIGKILL") {
        child.kill(signal);
        return (await closed)[0] as number | null;
      },
    };
    this.#endings.push(() => started.end());
    await until(() => ready.test(output) || !started.isRunning(), `${program} ${args.join(" ")}`);
    if (!ready.test(output)) throw new Error(`${args.join(" ")} ended at its start:\n${output}`);
    return started;
  }

  /** Starts the built command: `run`, `demo`, `simulator` or another that serves. */
  cellwarden(args: string[], env: NodeJS.ProcessEnv = {}) {
    return this.spawn(NODE, [PROGRAM, ...args], /^Ready\.$/m, env);
  }

  /** A server on loopback with JetStream. `CELLWARDEN_NATS_SERVER` chooses the binary. */
  async natsServer(storeDir: string, port = -1, more: string[] = []) {
    const args = ["-a", "127.0.0.1", "-p", String(port), "-js", "-sd", storeDir, ...more];
    const server = await this.spawn(findNatsServer(), args, /Server is ready/);
    const chosen = Number(/client connections on .*:(\d+)/.exec(server.output())?.[1]);
    return { ...server, port: chosen, address: `nats://127.0.0.1:${chosen}` };
  }

  async bus(address: string) {
    const bus = new NatsBus(address.split(","), QUIET, recordOf);
    await bus.start();
    this.#endings.push(() => bus.stop());
    return bus;
  }

  /** Starts a service in this process. */
  async service<Service extends { start(): Promise<void>; stop(): Promise<void> }>(service: Service) {
    await service.start();
    this.#endings.push(() => service.stop());
    return service;
  }

  async end() {
    for (const end of this.#endings.splice(0).reverse()) await end();
  }
}
