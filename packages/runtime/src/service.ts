/** A constructor does nothing; `start` resolves once the service is ready. */
export interface Service {
  start(): Promise<void>;
  stop(): Promise<void>;
  /** Where it can be reached, as lines for a person. */
  addresses?(): string[];
  /** False while a part that runs in another process is down. */
  isWorking?(): boolean;
}

/** Starts services in order and stops them in reverse, also when one of them fails to start. */
export class ServiceGroup implements Service {
  readonly #services: readonly Service[];
  readonly #started: Service[] = [];

  constructor(services: readonly Service[]) {
    this.#services = services;
  }

  async start(): Promise<void> {
    try {
      for (const service of this.#services) {
        await service.start();
        this.#started.push(service);
      }
    } catch (error) {
      await this.stop();
      throw error;
    }
  }

  addresses(): string[] {
    return this.#started.flatMap((service) => service.addresses?.() ?? []);
  }

  async stop(): Promise<void> {
    for (const service of this.#started.splice(0).reverse()) await service.stop();
  }
}
