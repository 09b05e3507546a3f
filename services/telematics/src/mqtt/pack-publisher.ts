import { chosenPackIds, type Pack } from "@cellwarden/config";
import { messageOf } from "@cellwarden/input";
import type { PackState } from "@cellwarden/proto";
import type { Service } from "@cellwarden/runtime";
import type { GatewayParts } from "../gateway-parts.ts";
import type { Broker } from "./broker.ts";
import { Connection } from "./connection.ts";
import { discoveryOf } from "./discovery.ts";
import { cellsPayload, statePayload } from "./payloads.ts";
import { RestrictCommands, type Rights } from "./restrict-command.ts";
import { deviceIdOf, type MqttSettings, type Topics, topicsOf } from "./topics.ts";

// Events come in bursts, and one state covers them all.
const AFTER_EVENT_MS = 200;

/** One pack on the broker. */
export class PackPublisher implements Service {
  readonly #parts: GatewayParts;
  readonly #settings: MqttSettings;
  readonly #pack: Pack;
  readonly #topics: Topics;
  readonly #rights: Rights | undefined;
  readonly #commands: RestrictCommands;
  readonly #connection: Connection;
  #timer: NodeJS.Timeout | undefined;
  #soon: NodeJS.Timeout | undefined;
  #unsubscribe: (() => void) | undefined;

  constructor(parts: GatewayParts, settings: MqttSettings, broker: Broker, pack: Pack) {
    const { context, commander } = parts;
    const { restrict, discovery } = settings;
    const granted = chosenPackIds(restrict?.packs, context.packs, "mqtt.restrict.packs", context.settings);
    this.#parts = parts;
    this.#settings = settings;
    this.#pack = pack;
    this.#topics = topicsOf(settings, pack.id);
    this.#rights = granted.includes(pack.id) ? restrict : undefined;
    this.#commands = new RestrictCommands(commander, pack.id, this.#rights);
    this.#connection = new Connection(
      broker,
      {
        clientId: deviceIdOf(settings, pack.id),
        availabilityTopic: this.#topics.availability,
        // Commands are heard even with no right, so that their sender is told why nothing happens.
        subscriptions: [this.#topics.restrict, ...(discovery ? [`${discovery}/status`] : [])],
        connected: () => this.#announce(),
        received: (topic, payload, isRetained) => {
          if (topic === this.#topics.restrict) this.#command(payload, isRetained);
          else if (payload.toString() === "online") this.#announce();
        },
      },
      context.log,
    );
  }

  async start(): Promise<void> {
    this.#connection.open();
    this.#timer = setInterval(() => this.#publishAll(), this.#settings.periodS * 1000);
    this.#unsubscribe = this.#parts.context.bus.subscribe(this.#pack.id, "event", () => {
      this.#soon ??= setTimeout(() => this.#publishState(), AFTER_EVENT_MS);
    });
  }

  async stop(): Promise<void> {
    this.#unsubscribe?.();
    clearInterval(this.#timer);
    clearTimeout(this.#soon);
    await this.#connection.close();
  }

  get #state(): PackState {
    return this.#parts.view.state(this.#pack.id) as PackState;
  }

  #announce(): void {
    const settings = this.#settings;
    if (settings.discovery) {
      const topic = `${settings.discovery}/device/${deviceIdOf(settings, this.#pack.id)}/config`;
      this.#connection.publish(topic, () => discoveryOf(this.#pack, settings, this.#rights), {
        retain: true,
      });
    }
    this.#publishAll();
  }

  #publishAll(): void {
    this.#publishState();
    this.#connection.publish(this.#topics.cells, () => cellsPayload(this.#state));
  }

  #publishState(): void {
    clearTimeout(this.#soon);
    this.#soon = undefined;
    this.#connection.publish(this.#topics.state, () => statePayload(this.#state));
  }

  #command(payload: Buffer, isRetained: boolean): void {
    const { log } = this.#parts.context;
    // An empty message is how a retained one is removed.
    if (payload.length === 0) return;
    // The broker would deliver it again at every connection, long after its sender meant it.
    if (isRetained) log.warn(`MQTT: a retained command on ${this.#topics.restrict} is ignored`);
    else {
      this.#commands
        .take(payload)
        .then((answer) => this.#connection.publish(this.#topics.outcome, () => answer))
        .catch((error) => log.warn(`MQTT: a command failed: ${messageOf(error)}`));
    }
  }
}
