import { at } from "@cellwarden/battery/numeric";
import { type Log, monotonicS, type Service } from "@cellwarden/runtime";
import { cached } from "../cached.ts";
import type { Pacer } from "../pacer.ts";
import type { PackSource } from "../snapshot.ts";
import { SnmpAgent } from "./agent.ts";
import { type Credentials, credentialsOf, type SnmpSettings } from "./credentials.ts";
import { SiteMib } from "./site-mib.ts";
import { TrapSender } from "./trap-sender.ts";

const UPDATE_MS = 250;

/** The agent, and the watch on the packs that sends traps. */
export class SnmpService implements Service {
  readonly #credentials: Credentials;
  readonly #mib: SiteMib;
  readonly #agent: SnmpAgent;
  readonly #log: Log;
  #traps: TrapSender | undefined;
  #timer: NodeJS.Timeout | undefined;
  #startedS = 0;

  constructor(settings: SnmpSettings, sources: readonly PackSource[], pacer: Pacer, log: Log) {
    this.#credentials = credentialsOf(settings, at(sources, 0).pack.id);
    this.#mib = new SiteMib(settings, sources);
    const view = cached(() => this.#mib.view(monotonicS() - this.#startedS, this.#credentials.engineId));
    this.#agent = new SnmpAgent(settings, this.#credentials, view, pacer, log);
    this.#log = log;
  }

  async start(): Promise<void> {
    this.#startedS = monotonicS();
    await this.#agent.start();
    this.#traps = new TrapSender(this.#credentials, this.#log);
    this.#timer = setInterval(() => {
      const uptimeS = monotonicS() - this.#startedS;
      for (const trap of this.#mib.update(uptimeS)) this.#traps?.send(trap, uptimeS);
    }, UPDATE_MS);
  }

  addresses(): string[] {
    return this.#agent.addresses();
  }

  async stop(): Promise<void> {
    clearInterval(this.#timer);
    this.#traps?.close();
    await this.#agent.stop();
  }
}
