import { randomBytes } from "node:crypto";
import { once } from "node:events";
import { existsSync, mkdirSync, readFileSync, realpathSync } from "node:fs";
import { mkdir, rm, writeFile } from "node:fs/promises";
import { createServer, type Server } from "node:net";
import { basename, dirname, join, resolve } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { fileError, InputError, messageOf } from "@cellwarden/input";
import type { Log } from "../log.ts";
import { raisePriority } from "../priority.ts";
import type { Service } from "../service.ts";
import { connectionOptions } from "./connection-options.ts";
import { errorIn, ServerProcess } from "./server-process.ts";
import { StoreServer } from "./store-server.ts";

const RESTART_AFTER_MS = 500;
const WRITE_AGAIN_AFTER_MS = 2000;
// Long enough for a sound store, from which a service may want its saved state at once.
const WAIT_FOR_STORE_MS = 1000;

/** Another process runs its private server on this data folder. */
export class FolderInUse extends InputError {}

/** The address, with its secret, of the private server that runs on this data folder. */
export function embeddedAddress(dataDir: string): string | undefined {
  const file = join(dataDir, "nats", "address");
  return (existsSync(file) && readFileSync(file, "utf8").trim()) || undefined;
}

/** A private `nats-server` on loopback, with a secret that only the owner of the data folder can read. */
export class EmbeddedServer implements Service {
  readonly #folder: string;
  readonly #log: Log;
  readonly #onCrash: (text: string) => void;
  readonly #token = randomBytes(24).toString("hex");
  #lock: Server | undefined;
  #core: ServerProcess | undefined;
  #store: StoreServer | undefined;
  #restart: NodeJS.Timeout | undefined;
  #writeAgain: NodeJS.Timeout | undefined;
  #port = -1;
  #leafPort = -1;

  constructor(dataDir: string, log: Log, onCrash: (text: string) => void = log.warn) {
    this.#folder = resolve(dataDir, "nats");
    this.#log = log;
    this.#onCrash = onCrash;
  }

  get address(): string {
    return `nats://${this.#token}@127.0.0.1:${this.#port}`;
  }

  async start(): Promise<void> {
    try {
      mkdirSync(this.#folder, { recursive: true, mode: 0o700 });
    } catch (error) {
      // A failing disk must not keep a pack unprotected, but a mistaken path should be said at once.
      const isDiskFault = /^(ENOSPC|EDQUOT|EIO)$/.test((error as NodeJS.ErrnoException).code ?? "");
      if (!isDiskFault) throw fileError(this.#folder, error);
    }
    await this.#takeLock();
    try {
      const core = this.#launch();
      if (!(await core.started)) throw new InputError(`the NATS server did not start: ${core.lastLine}`);
    } catch (error) {
      await this.stop();
      throw error;
    }
    const variables = {
      CELLWARDEN_NATS_TOKEN: this.#token,
      CELLWARDEN_LEAF_URL: `nats://store:${this.#token}@127.0.0.1:${this.#leafPort}`,
    };
    const plan = { config: "embedded-store.conf", variables };
    this.#store = new StoreServer(this.#folder, plan, connectionOptions([this.address]), this.#log);
    const stored = Promise.all([this.#store.start(), this.#writeAddress()]);
    await Promise.race([stored, sleep(WAIT_FOR_STORE_MS, undefined, { ref: false })]);
  }

  async stop(): Promise<void> {
    const core = this.#core;
    this.#core = undefined;
    clearTimeout(this.#restart);
    clearTimeout(this.#writeAgain);
    await this.#store?.stop();
    await core?.stop();
    if (this.#store) await rm(join(this.#folder, "address"), { force: true }).catch(() => undefined);
    this.#lock?.close();
  }

  // Two servers would ruin one store. An abstract socket is a lock that dies with its process.
  async #takeLock(): Promise<void> {
    if (process.platform !== "linux") return;
    const lock = createServer((socket) => socket.destroy());
    lock.listen(`\0cellwarden:${realPathOf(this.#folder).slice(-90)}`).unref();
    await once(lock, "listening").catch(() => {
      const file = resolve(this.#folder, "..");
      throw new FolderInUse("another Cellwarden is using this folder; choose another with --data-dir", {
        file,
      });
    });
    this.#lock = lock;
  }

  // Only other commands need this file, so a full disk must not stop the start.
  async #writeAddress(): Promise<void> {
    try {
      await mkdir(this.#folder, { recursive: true, mode: 0o700 });
      await writeFile(join(this.#folder, "address"), `${this.address}\n`, { mode: 0o600 });
    } catch (error) {
      this.#log.warn(`cannot write the NATS server's address: ${messageOf(error)}`);
      if (this.#core) this.#writeAgain = setTimeout(() => this.#writeAddress(), WRITE_AGAIN_AFTER_MS);
    }
  }

  #launch(): ServerProcess {
    const core = new ServerProcess({
      config: "embedded.conf",
      flags: ["--port", String(this.#port)],
      variables: { CELLWARDEN_NATS_TOKEN: this.#token, CELLWARDEN_LEAF_PORT: this.#leafPort },
      onLine: (line) => {
        this.#port = Number(/client connections on .*:(\d+)/.exec(line)?.[1] ?? this.#port);
        this.#leafPort = Number(/leafnode connections on .*:(\d+)/.exec(line)?.[1] ?? this.#leafPort);
        const error = errorIn(line);
        if (error) this.#log.warn(error);
      },
    });
    this.#core = core;
    // Every command passes through this server, and none through the store.
    void core.started.then((isReady) => isReady && core.pid && raisePriority(core.pid));
    void core.ended.then(() => {
      if (this.#core !== core || !this.#store) return;
      this.#onCrash("The NATS server ended, and is started again");
      this.#restart = setTimeout(() => this.#launch(), RESTART_AFTER_MS);
    });
    return core;
  }
}

/** Also for a folder that a full disk has had no room for. */
function realPathOf(path: string): string {
  try {
    return realpathSync(path);
  } catch {
    return join(realPathOf(dirname(path)), basename(path));
  }
}
