import { type ChildProcess, spawn } from "node:child_process";
import { existsSync } from "node:fs";
import { resolve } from "node:path";
import { createInterface } from "node:readline";
import { assetPath, InputError } from "@cellwarden/input";
import { findProgram } from "../find-program.ts";

const KILL_AFTER_MS = 3000;

/** The server that `CELLWARDEN_NATS_SERVER` names, else the installed one, else the one that we ship. */
export function findNatsServer(): string {
  const packaged = assetPath(`dist/nats-server-${process.platform}-${process.arch}`);
  const found =
    process.env.CELLWARDEN_NATS_SERVER ?? findProgram("nats-server") ?? (existsSync(packaged) && packaged);
  if (found) return found;
  throw new InputError("no NATS server was found; install one (apt install nats-server) or give --nats");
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
    // setpriv has the kernel end the server even when we are killed outright.
    const setpriv = findProgram("setpriv");
    const server = [findNatsServer(), "-c", resolve(assetPath("deploy/nats"), config), ...flags];
    const [program = "", ...args] = [...(setpriv ? [setpriv, "--pdeathsig", "KILL"] : []), ...server];
    // In a group of its own, Ctrl-C reaches it only after the services have said their last.
    const child = spawn(program, args, {
      env: { ...process.env, ...Object.fromEntries(values) },
      stdio: ["ignore", "ignore", "pipe"],
      detached: Boolean(setpriv),
    });
    this.#child = child;
    child.on("error", ({ message }) => {
      this.lastLine = message;
    });
    this.ended = new Promise((resolve) => child.on("close", () => resolve()));
    this.started = new Promise((resolve) => {
      createInterface({ input: child.stderr }).on("line", (line) => {
        this.lastLine = line;
        onLine(line);
        if (line.includes("Server is ready")) resolve(true);
      });
      child.on("close", () => resolve(false));
    });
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
