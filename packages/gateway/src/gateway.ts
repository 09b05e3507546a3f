import { sourcesOf } from "@cellwarden/config/bank";
import { recordOf } from "@cellwarden/history";
import { InputError } from "@cellwarden/input";
import {
  createLog,
  EmbeddedServer,
  NatsBus,
  raisePriority,
  type Service,
  type ServiceContext,
  ServiceGroup,
  writeLog,
} from "@cellwarden/runtime";
import { type FrameSource, linkFactory } from "./links.ts";
import { noteUse } from "./only-simulated.ts";
import { RunRecord } from "./run-record.ts";
import { SafetyProcess } from "./safety-path/safety-process.ts";
import { assemble, SAFETY_PATH, type ServiceName } from "./services.ts";

// The contactors do not wait for this: their lease lapses first.
const HUNG_AFTER_S = 5;

export interface GatewayPlan extends Pick<ServiceContext, "packs" | "settings" | "dataDir" | "injectable"> {
  readonly services: readonly ServiceName[];
  readonly source: FrameSource;
  /** Gives the safety path an event loop of its own, at a raised priority. */
  readonly guardsSafetyPath: boolean;
  /** Told when a log cannot be read to its end. */
  readonly fail?: (error: unknown) => void;
}

/** Some or all services, with their connection to NATS. */
export class Gateway implements Service {
  readonly #plan: GatewayPlan;
  readonly #groups: ServiceGroup[] = [];
  #record: RunRecord | undefined;
  #safetyProcess: SafetyProcess | undefined;

  constructor(plan: GatewayPlan) {
    this.#plan = plan;
  }

  async start(): Promise<void> {
    const { packs, settings } = this.#plan;
    const { servers } = settings.nats;
    const repeated = packs.find((pack, at) => packs.findIndex(({ id }) => id === pack.id) < at);
    if (repeated) throw new InputError(`id: another pack is already called ${repeated.id}`, repeated);
    // A folder that cannot be written must not keep a pack unprotected.
    await noteUse(this.#plan.dataDir, this.#plan.injectable !== undefined).catch(() => undefined);
    try {
      await this.#startServices(servers.length > 0 ? servers : [await this.#startPrivateServer()]);
    } catch (error) {
      await this.stop();
      throw error;
    }
  }

  addresses(): string[] {
    return this.#groups.flatMap((group) => group.addresses());
  }

  isWorking(): boolean {
    return this.#safetyProcess?.isWorking() ?? true;
  }

  async stop(): Promise<void> {
    for (const group of this.#groups.splice(0).reverse()) await group.stop();
  }

  async #startPrivateServer(): Promise<string> {
    const server = new EmbeddedServer(this.#plan.dataDir, createLog("nats"), this.#onCrash);
    await this.#startGroup([server]);
    return server.address;
  }

  async #startServices(servers: string[]): Promise<void> {
    const { packs, settings, dataDir, injectable, services, source, guardsSafetyPath, fail } = this.#plan;
    const bus = new NatsBus(servers, createLog("nats"), recordOf);
    await this.#startGroup([bus]);
    // Where each service has a NATS user of its own, most may not publish events. The supervisor reports their loss.
    this.#record = services.includes("supervisor") ? new RunRecord({ packs, bus, dataDir }) : undefined;

    const guarded = services.filter((name) => guardsSafetyPath && SAFETY_PATH.includes(name));
    const others = services.filter((name) => !guarded.includes(name));
    if (others.length === 0) raisePriority(process.pid);
    else if (guarded.length > 0) this.#safetyProcess = this.#safetyProcessFor(guarded, servers);

    const context = { packs, settings, bus, dataDir, injectable, onCrash: this.#onCrash };
    const here = await assemble(this.#safetyProcess ? others : services, context, linkFactory(source, fail));
    await this.#startGroup([this.#record ?? [], here].flat());
    await bus.flush();
    if (this.#safetyProcess) await this.#startGroup([this.#safetyProcess]);
  }

  #safetyProcessFor(services: readonly ServiceName[], servers: string[]): SafetyProcess {
    const { packs, settings, dataDir, injectable, source } = this.#plan;
    const plan = {
      ...sourcesOf(packs),
      settings: { ...settings, nats: { ...settings.nats, servers } },
      services,
      dataDir,
      simulated: source.simulated === true,
      isDemo: injectable !== undefined,
    };
    const hungAfterS = Math.max(HUNG_AFTER_S, ...packs.map(({ timing }) => 2 * timing.leaseS));
    return new SafetyProcess(plan, hungAfterS, this.#onCrash);
  }

  readonly #onCrash = (text: string, packId?: string): void => {
    if (this.#record) this.#record.crashed(text, packId);
    else writeLog({ level: "error", source: "gateway", message: text, pack: packId });
  };

  async #startGroup(services: Service[]): Promise<void> {
    const group = new ServiceGroup(services);
    await group.start();
    this.#groups.push(group);
  }
}
