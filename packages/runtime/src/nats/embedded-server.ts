import { type ChildProcess, spawn } from "node:child_process";
import { randomBytes } from "node:crypto";
import { once } from "node:events";
import { existsSync, mkdirSync, readFileSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { createServer, type Server } from "node:net";
import { join, resolve } from "node:path";
import { createInterface } from "node:readline";
import { assetPath, fileError, InputError, messageOf } from "@cellwarden/input";
import { findProgram } from "../find-program.ts";
import type { Log } from "../log.ts";
import type { Service } from "../service.ts";

const RESTART_AFTER_MS = 500;
const KILL_AFTER_MS = 3000;

/** The server that `CELLWARDEN_NATS_SERVER` names, else the installed one, else the one that we ship. */
export function findNatsServer(): string {
  const packaged = assetPath(`dist/nats-server-${process.platform}-${process.arch}`);
  const found =
    process.env.CELLWARDEN_NATS_SERVER ?? findProgram("nats-server") ?? (existsSync(packaged) && packaged);
  if (found) return found;
  throw new InputError("no NATS server was found; install one (apt install nats-server) or give --nats");
}

/** The address, with its secret, of the private server that runs on this data folder. */
export function embeddedAddress(dataDir: string): string | undefined {
  const file = join(dataDir, "nats", "address");
  return existsSync(file) ? readFileSync(file, "utf8").trim() : undefined;
}

/** A private `nats-server` on loopback, with a secret that only the owner of the data folder can read. */
export class EmbeddedServer implements Service {
  readonly #folder: string;
  readonly #log: Log;
  readonly #token = randomBytes(24).toString("hex");
  #lock: Server | undefined;
  #child: ChildProcess | undefined;
  #restart: NodeJS.Timeout | undefined;
  #port = -1;

  constructor(dataDir: string, log: Log) {
    this.#folder = resolve(dataDir, "nats");
    this.#log = log;
  }

  get address(): string {
    return `nats://${this.#token}@127.0.0.1:${this.#port}`;
  }

  async start(): Promise<void> {
    try {
      mkdirSync(this.#folder, { recursive: true, mode: 0o700 });
    } catch (error) {
      throw fileError(this.#folder, error);
    }
    await this.#takeLock();
    try {
      await this.#launch();
    } catch (error) {
      await this.stop();
      throw error;
    }
    this.#writeAddress();
  }

  async stop(): Promise<void> {
    const child = this.#child;
    this.#child = undefined;
    clearTimeout(this.#restart);
    if (child?.kill()) {
      const impatience = setTimeout(() => child.kill("SIGKILL"), KILL_AFTER_MS);
      await once(child, "exit");
      clearTimeout(impatience);
    }
    rmSync(join(this.#folder, "address"), { force: true });
    this.#lock?.close();
  }

  // Two servers would ruin one store. An abstract socket is a lock that dies with its process.
  async #takeLock(): Promise<void> {
    if (process.platform !== "linux") return;
    const lock = createServer((socket) => socket.destroy());
    lock.listen(`\0cellwarden:${realpathSync(this.#folder).slice(-90)}`).unref();
    await once(lock, "listening").catch(() => {
      const file = resolve(this.#folder, "..");
      throw new InputError("another Cellwarden is using this folder; choose another with --data-dir", {
        file,
      });
    });
    this.#lock = lock;
  }

  // Only other commands need this file, so a full disk must not stop the start.
  #writeAddress(): void {
    try {
      writeFileSync(join(this.#folder, "address"), `${this.address}\n`, { mode: 0o600 });
    } catch (error) {
      this.#log.warn(`cannot write the NATS server's address: ${messageOf(error)}`);
    }
  }

  async #launch(): Promise<void> {
    // The secret goes by the environment, since any user can read a command line.
    const env = { ...process.env, CELLWARDEN_NATS_TOKEN: `"${this.#token}"` };
    const server = [findNatsServer(), "-c", assetPath("deploy/nats/embedded.conf")];
    const flags = ["--port", String(this.#port), "--jetstream", "--store_dir", this.#folder];
    // setpriv has the kernel end the server even when we are killed outright.
    const setpriv = findProgram("setpriv");
    const [program = "", ...args] = [
      ...(setpriv ? [setpriv, "--pdeathsig", "KILL"] : []),
      ...server,
      ...flags,
    ];
    // In a group of its own, Ctrl-C reaches it only after the services have said their last.
    const child = spawn(program, args, {
      env,
      stdio: ["ignore", "ignore", "pipe"],
      detached: Boolean(setpriv),
    });
    this.#child = child;
    await new Promise<void>((ready, fail) => {
      let last = "";
      createInterface({ input: child.stderr }).on("line", (line) => {
        last = line;
        this.#port = Number(/client connections on .*:(\d+)/.exec(line)?.[1] ?? this.#port);
        if (line.includes("Server is ready")) ready();
        if (/\[(ERR|FTL)]/.test(line)) this.#log.warn(line.replace(/^.*?\[(ERR|FTL)] /, ""));
      });
      child.on("error", fail).on("close", () => {
        fail(new InputError(`the NATS server did not start: ${last}`));
        if (this.#child === child) this.#startAgain();
      });
    });
  }

  #startAgain(): void {
    this.#log.warn("the NATS server ended; starting it again");
    this.#restart = setTimeout(() => this.#launch().catch(() => undefined), RESTART_AFTER_MS);
  }
}
