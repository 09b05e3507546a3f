import { recordOf } from "@cellwarden/history";
import { InputError } from "@cellwarden/input";
import {
  createLog,
  EmbeddedServer,
  NatsBus,
  type Service,
  type ServiceContext,
  ServiceGroup,
} from "@cellwarden/runtime";
import { type LinkFactory, SERVICE_NAMES, SERVICES, type ServiceName } from "./services.ts";

export interface GatewayPlan extends Pick<ServiceContext, "packs" | "settings" | "dataDir" | "injectable"> {
  readonly services: readonly ServiceName[];
  readonly linkFor: LinkFactory;
  /** More to run on the same bus, such as simulated packs. */
  readonly extras?: (bus: NatsBus) => Service[];
}

/** Some or all services in one process, with their connection to NATS. */
export class Gateway implements Service {
  readonly #plan: GatewayPlan;
  readonly #groups: ServiceGroup[] = [];

  constructor(plan: GatewayPlan) {
    this.#plan = plan;
  }

  async start(): Promise<void> {
    const { packs, settings, dataDir, injectable, services, linkFor, extras } = this.#plan;
    const { servers } = settings.nats;
    const repeated = packs.find((pack, at) => packs.findIndex(({ id }) => id === pack.id) < at);
    if (repeated) throw new InputError(`id: another pack is already called ${repeated.id}`, repeated);
    try {
      const log = createLog("nats");
      const server = servers.length === 0 ? new EmbeddedServer(dataDir, log) : undefined;
      if (server) await this.#startGroup([server]);
      const bus = new NatsBus(server ? [server.address] : servers, log, recordOf);
      await this.#startGroup([bus]);
      // All code is loaded before anything runs, or loading would hold up the first services' leases.
      const assembled = SERVICE_NAMES.filter((name) => services.includes(name)).map((name) =>
        SERVICES[name]({ packs, settings, bus, dataDir, injectable, log: createLog(name) }, linkFor),
      );
      await this.#startGroup([...(await Promise.all(assembled)).flat(), ...(extras?.(bus) ?? [])]);
      await bus.flush();
    } catch (error) {
      await this.stop();
      throw error;
    }
  }

  addresses(): string[] {
    return this.#groups.flatMap((group) => group.addresses());
  }

  async stop(): Promise<void> {
    for (const group of this.#groups.splice(0).reverse()) await group.stop();
  }

  async #startGroup(services: Service[]): Promise<void> {
    const group = new ServiceGroup(services);
    await group.start();
    this.#groups.push(group);
  }
}
