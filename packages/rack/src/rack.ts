import type { GatewayConfig, Pack } from "@cellwarden/config";
import { formatColumns } from "@cellwarden/plot";
import { type Service, ServiceGroup } from "@cellwarden/runtime";
import { Child } from "./child.ts";
import { closeAll } from "./close-all.ts";
import { LocalNats } from "./local-nats.ts";
import { type Part, packNumbersOf, partsOf, type RackOptions } from "./plan.ts";

/** What `rack --json` prints. */
export interface RackSummary {
  readonly packs: readonly string[];
  /** The local servers, with their secret; none when the rack was given a cluster. */
  readonly nats: readonly string[];
  readonly addresses: readonly string[];
  readonly processes: readonly {
    readonly name: string;
    readonly role: "nats" | "simulator" | "services";
    readonly pid: number | undefined;
    readonly packs: readonly string[];
  }[];
}

/** Starts and watches the processes of this host's share of a rack. It takes no part in their traffic. */
export class Rack implements Service {
  readonly #options: RackOptions;
  readonly #packs: readonly Pack[];
  readonly #givenServers: readonly string[];
  readonly #nats: LocalNats | undefined;
  readonly #children = new Map<Part, Child>();
  readonly #started: Service[] = [];

  constructor(options: RackOptions, { settings, packs }: GatewayConfig) {
    this.#options = options;
    this.#packs = packs;
    this.#givenServers = settings.nats.servers;
    this.#nats = this.#givenServers.length > 0 ? undefined : new LocalNats(options.dataDir, options.nodes);
  }

  async start(): Promise<void> {
    try {
      if (this.#nats) await this.#start(this.#nats);
      const servers = this.#nats?.servers ?? this.#givenServers;
      for (const part of partsOf(this.#options)) this.#children.set(part, childFor(part, servers));
      await this.#start(new ServiceGroup([...this.#children.values()]));
      if (this.#options.close) await closeAll(this.#packs, servers);
    } catch (error) {
      await this.stop();
      throw error;
    }
  }

  addresses(): string[] {
    const summary = this.#summary();
    if (this.#options.json) return [JSON.stringify(summary)];
    const rows = summary.processes.map(({ name, pid, packs }) => [
      name,
      String(pid),
      packs.length > 1 ? `${packs[0]} to ${packs.at(-1)}` : packs.join(),
    ]);
    return [formatColumns([["Process", "Id", "Packs"], ...rows]), ...summary.addresses];
  }

  async stop(): Promise<void> {
    for (const service of this.#started.splice(0).reverse()) await service.stop();
  }

  async #start(service: Service): Promise<void> {
    await service.start();
    this.#started.push(service);
  }

  #summary(): RackSummary {
    const numbers = packNumbersOf(this.#options);
    const ids = this.#packs.map(({ id }) => id);
    const nodes = this.#nats?.nodes ?? [];
    return {
      packs: ids,
      nats: this.#nats?.servers ?? [],
      addresses: [...this.#children.values()].flatMap((child) => child.addresses()),
      processes: [
        ...nodes.map(({ name, pid }) => ({ name, role: "nats" as const, pid, packs: [] })),
        ...[...this.#children].map(([{ services, packNumbers }, { name, pid }]) => ({
          name,
          role: services.length === 0 ? ("simulator" as const) : ("services" as const),
          pid,
          packs: ids.filter((_, at) => packNumbers.includes(numbers[at] as number)),
        })),
      ],
    };
  }
}

// A child is this very command again, told which part of the plan is its own.
function childFor({ name }: Part, servers: readonly string[]): Child {
  const command = [process.execPath, ...process.execArgv, ...process.argv.slice(1), "--part", name];
  // Only the rack itself reports to systemd.
  const env = { CELLWARDEN_NATS: servers.join(","), NOTIFY_SOCKET: undefined };
  return new Child({ name, command, env, ready: /^Ready\.$/, logged: /./ });
}
