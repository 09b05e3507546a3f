import { existsSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { InputError, JobFailed } from "@cellwarden/input";
import { createLog, EmbeddedServer, embeddedAddress, FolderInUse, NatsBus } from "@cellwarden/runtime";
import { HistoryReader } from "../history-reader.ts";
import { HistoryUnavailable, Store } from "../store.ts";

export interface StoreFlags {
  readonly dataDir: string;
  readonly nats?: string;
  readonly domain?: string;
  readonly pack?: string;
}

export interface OpenHistory {
  readonly bus: NatsBus;
  readonly store: Store;
  readonly reader: HistoryReader;
  /** The pack that was named, or every one that is recorded. */
  readonly packIds: readonly string[];
}

// A large store that was not closed in order is checked before it answers.
const STORE_START_MS = 20_000;

/** Runs a job on the given server, else on the running gateway's, else on one that is started for it. */
export async function withHistory(
  flags: StoreFlags,
  job: (history: OpenHistory) => Promise<void>,
): Promise<void> {
  if (!/^[\w-]*$/.test(flags.domain ?? ""))
    throw new InputError("a domain has only letters, digits, - and _");
  const server = flags.nats ? undefined : await startUnlessRunning(flags.dataDir);
  let bus: NatsBus | undefined;
  try {
    const address = flags.nats ?? server?.address ?? embeddedAddress(flags.dataDir);
    if (!address) throw new HistoryUnavailable("the gateway has not written its address; is its disk full?");
    bus = new NatsBus(address.split(","), createLog("nats"));
    await bus.start(0).catch((error) => {
      throw new HistoryUnavailable(error.message);
    });
    const store = new Store(bus, flags);
    const recorded = await recordedPacks(store, server ? STORE_START_MS : 0);
    if (flags.pack !== undefined && !recorded.includes(flags.pack)) {
      throw new InputError(
        `no pack ${flags.pack} is recorded here; there is ${recorded.join(", ") || "none"}`,
      );
    }
    await job({
      bus,
      store,
      reader: new HistoryReader(bus, flags),
      packIds: flags.pack ? [flags.pack] : recorded,
    });
  } catch (error) {
    throw error instanceof HistoryUnavailable
      ? new JobFailed(`cannot read the history: ${error.message}`)
      : error;
  } finally {
    await bus?.stop();
    await server?.stop();
  }
}

async function startUnlessRunning(dataDir: string): Promise<EmbeddedServer | undefined> {
  if (!existsSync(join(dataDir, "nats"))) {
    throw new InputError("no gateway has recorded here; give its --data-dir, or --nats", { file: dataDir });
  }
  const server = new EmbeddedServer(dataDir, createLog("nats"));
  try {
    await server.start();
    return server;
  } catch (error) {
    if (error instanceof FolderInUse) return undefined;
    throw error;
  }
}

async function recordedPacks(store: Store, patienceMs: number): Promise<string[]> {
  for (const endMs = performance.now() + patienceMs; ; await sleep(100)) {
    try {
      return await store.packIds();
    } catch (error) {
      if (performance.now() >= endMs) throw error;
    }
  }
}
