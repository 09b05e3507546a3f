import { createHash } from "node:crypto";
import { mkdir, open, readFile, rename } from "node:fs/promises";
import { dirname, join } from "node:path";
import { InputError, messageOf } from "@cellwarden/input";
import { z } from "zod";
import type { Saved } from "./core.ts";
import type { Log } from "./log.ts";

const VERSION = 1;
const RETRY_AFTER_MS = 2000;

const copySchema = z.object({ version: z.number(), sha256: z.string(), json: z.string() });
const digest = (text: string): string => createHash("sha256").update(text).digest("hex");

/** Replaces a file so that a power cut leaves either the old content or the new. */
export async function writeDurably(file: string, content: string): Promise<void> {
  await mkdir(dirname(file), { recursive: true, mode: 0o700 });
  const temporary = `${file}.${process.pid}.new`;
  await syncAfter(temporary, "w", content);
  await rename(temporary, file);
  await syncAfter(dirname(file), "r");
}

async function syncAfter(path: string, flags: string, content?: string): Promise<void> {
  const handle = await open(path, flags, 0o600);
  try {
    if (content !== undefined) await handle.writeFile(content);
    await handle.sync();
  } finally {
    await handle.close();
  }
}

/** Where a pack's service keeps its state, or the gateway its mark of a run. */
export const statePath = (dataDir: string, packId: string, name: string): string =>
  join(dataDir, "state", packId, name);

/** A further copy, away from this disk. */
export interface Mirror {
  read(): Promise<string | undefined>;
  write(json: string): void;
}

/** A core's saved state, in two checked copies. A mirror stands in when neither is sound. Saving never waits. */
export class StateFiles {
  readonly #copies: readonly string[];
  readonly #log: Log;
  readonly #mirror: Mirror | undefined;
  #unwritten: string | undefined;
  #writing: Promise<void> | undefined;
  #retry: NodeJS.Timeout | undefined;

  constructor(stem: string, log: Log, mirror?: Mirror) {
    // The first is written first, so whenever it is sound it is also the newer.
    this.#copies = [`${stem}.json`, `${stem}.copy.json`];
    this.#log = log;
    this.#mirror = mirror;
  }

  async load(): Promise<Saved> {
    const found = await Promise.all(this.#copies.map((file) => this.#read(file)));
    const json = found.find((copy) => typeof copy === "object")?.json ?? (await this.#readMirror());
    if (json === undefined) return { lost: found.includes("damaged") };
    if (found.some((copy) => typeof copy === "string")) this.save(json);
    else this.#mirror?.write(json);
    return { state: JSON.parse(json) };
  }

  /** Reads the files without mending them, which is safe beside the service that owns them. */
  async peek(): Promise<unknown> {
    for (const file of this.#copies) {
      const copy = await this.#read(file);
      if (typeof copy === "object") return JSON.parse(copy.json);
    }
    return undefined;
  }

  save(json: string): void {
    this.#mirror?.write(json);
    this.#saveFiles(json);
  }

  async close(): Promise<void> {
    await this.#writing;
    clearTimeout(this.#retry);
  }

  #saveFiles(json: string): void {
    this.#unwritten = json;
    this.#writing ??= this.#write();
  }

  async #readMirror(): Promise<string | undefined> {
    try {
      const json = await this.#mirror?.read();
      if (json === undefined) return undefined;
      JSON.parse(json);
      this.#log.info(`${this.#copies[0]} is restored from JetStream's copy`);
      return json;
    } catch (error) {
      this.#log.warn(`there is no sound ${this.#copies[0]}, nor can a copy be read: ${messageOf(error)}`);
      return undefined;
    }
  }

  async #read(file: string): Promise<{ json: string } | "absent" | "damaged"> {
    let copy: z.output<typeof copySchema>;
    try {
      copy = copySchema.parse(JSON.parse(await readFile(file, "utf8")));
      if (digest(copy.json) !== copy.sha256) throw new Error("its checksum is wrong");
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code === "ENOENT") return "absent";
      this.#log.warn(
        `${file} cannot be read: ${error instanceof z.ZodError ? "wrong keys" : messageOf(error)}`,
      );
      return "damaged";
    }
    if (copy.version > VERSION) throw new InputError("saved by a later release of Cellwarden", { file });
    return copy;
  }

  async #write(): Promise<void> {
    clearTimeout(this.#retry);
    for (let json = this.#unwritten; json !== undefined; json = this.#unwritten) {
      this.#unwritten = undefined;
      const content = JSON.stringify({ version: VERSION, sha256: digest(json), json });
      try {
        for (const file of this.#copies) await writeDurably(file, content);
      } catch (error) {
        this.#log.warn(`cannot save state, and will keep trying: ${messageOf(error)}`);
        const latest = this.#unwritten ?? json;
        this.#retry = setTimeout(() => this.#saveFiles(latest), RETRY_AFTER_MS);
        break;
      }
    }
    this.#writing = undefined;
  }
}
