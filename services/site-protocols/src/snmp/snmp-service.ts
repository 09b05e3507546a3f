import { at } from "@cellwarden/battery/numeric";
import { type Log, monotonicS, type Service } from "@cellwarden/runtime";
import { cached } from "../cached.ts";
import type { Pacer } from "../pacer.ts";
import type { PackSource } from "../snapshot.ts";
import { SnmpAgent } from "./agent.ts";
import { countBoot } from "./boot-count.ts";
import { type Credentials, credentialsOf, type SnmpSettings } from "./credentials.ts";
import { Engine } from "./engine.ts";
import { SiteMib } from "./site-mib.ts";
import { TrapSender } from "./trap-sender.ts";

const UPDATE_MS = 250;

/** The agent, and the watch on the packs that sends traps. */
export class SnmpService implements Service {
  readonly #settings: SnmpSettings;
  readonly #credentials: Credentials;
  readonly #mib: SiteMib;
  readonly #dataDir: string;
  readonly #pacer: Pacer;
  readonly #log: Log;
  #agent: SnmpAgent | undefined;
  #traps: TrapSender | undefined;
  #timer: NodeJS.Timeout | undefined;

  constructor(
    settings: SnmpSettings,
    sources: readonly PackSource[],
    dataDir: string,
    pacer: Pacer,
    log: Log,
  ) {
    this.#settings = settings;
    this.#credentials = credentialsOf(settings, at(sources, 0).pack.id);
    this.#mib = new SiteMib(settings, sources);
    this.#dataDir = dataDir;
    this.#pacer = pacer;
    this.#log = log;
  }

  async start(): Promise<void> {
    const engine = new Engine(this.#credentials.engineId, await countBoot(this.#dataDir, this.#log));
    const startedS = monotonicS();
    const view = cached(() => this.#mib.view(monotonicS() - startedS, engine));
    this.#agent = new SnmpAgent(this.#settings, this.#credentials, engine, view, this.#pacer, this.#log);
    await this.#agent.start();
    this.#traps = new TrapSender(this.#credentials, engine, this.#log);
    this.#timer = setInterval(() => {
      const uptimeS = monotonicS() - startedS;
      for (const trap of this.#mib.update(uptimeS)) this.#traps?.send(trap, uptimeS);
    }, UPDATE_MS);
  }

  addresses(): string[] {
    return this.#agent?.addresses() ?? [];
  }

  async stop(): Promise<void> {
    clearInterval(this.#timer);
    this.#traps?.close();
    await this.#agent?.stop();
  }
}
