import type { ChildProcess } from "node:child_process";
import { existsSync } from "node:fs";
import { resolve } from "node:path";
import { createInterface } from "node:readline";
import type { Readable } from "node:stream";
import { assetPath, InputError } from "@cellwarden/input";
import { findProgram } from "../find-program.ts";
import { spawnDependent } from "../spawn-dependent.ts";

const KILL_AFTER_MS = 3000;

/** The server that `CELLWARDEN_NATS_SERVER` names, else the installed one, else the one that we ship. */
export function findNatsServer(): string {
  const packaged = assetPath(`dist/nats-server-${process.platform}-${process.arch}`);
  const found =
    process.env.CELLWARDEN_NATS_SERVER ?? findProgram("nats-server") ?? (existsSync(packaged) && packaged);
  if (found) return found;
  throw new InputError(
    `no NATS server was found, and the package has none for ${process.platform} on ${process.arch}; ` +
      "install one (sudo apt install nats-server), name its program in CELLWARDEN_NATS_SERVER, or give --nats",
  );
}

export interface ServerPlan {
  /** A file in deploy/nats, or a whole path. */
  readonly config: string;
  readonly flags: readonly string[];
  /** The file's variables. Secrets go this way, since any user can read a command line. */
  readonly variables: Readonly<Record<string, string | number>>;
  onLine(line: string): void;
}

/** The message of a line of the server's log, if it reports an error. */
export function errorIn(line: string): string | undefined {
  return /\[(?:ERR|FTL)] (.*)/.exec(line)?.[1];
}

/** One run of `nats-server`, which does not outlive this process. */
export class ServerProcess {
  /** Resolves to whether the server got ready before it ended. */
  readonly started: Promise<boolean>;
  readonly ended: Promise<void>;
  lastLine = "";
  readonly #child: ChildProcess;

  constructor({ config, flags, variables, onLine }: ServerPlan) {
    const values = Object.entries(variables).map(([name, value]) => [name, JSON.stringify(value)]);
    const command = [findNatsServer(), "-c", resolve(assetPath("deploy/nats"), config), ...flags];
    const child = spawnDependent(command, {
      env: { ...process.env, ...Object.fromEntries(values) },
      stdio: ["ignore", "ignore", "pipe"],
    });
    this.#child = child;
    child.on("error", ({ message }) => {
      this.lastLine = message;
    });
    this.ended = new Promise((resolve) => child.on("close", () => resolve()));
    this.started = new Promise((resolve) => {
      createInterface({ input: child.stderr as Readable }).on("line", (line) => {
        this.lastLine = line;
        onLine(line);
        if (line.includes("Server is ready")) resolve(true);
      });
      child.on("close", () => resolve(false));
    });
  }

  get pid(): number | undefined {
    return this.#child.pid;
  }

  get hasEnded(): boolean {
    return this.#child.exitCode !== null || this.#child.signalCode !== null;
  }

  /** Whether it ended by its own decision, and not by a signal. */
  get hasGivenUp(): boolean {
    return Boolean(this.#child.exitCode);
  }

  async stop(signal: NodeJS.Signals = "SIGTERM"): Promise<void> {
    this.#child.kill(signal);
    const impatience = setTimeout(() => this.#child.kill("SIGKILL"), KILL_AFTER_MS);
    await this.ended;
    clearTimeout(impatience);
  }
}
