import type { Service } from "@cellwarden/runtime";
import type { GatewayParts } from "../gateway-parts.ts";
import { brokerOf } from "./broker.ts";
import { PackPublisher } from "./pack-publisher.ts";
import type { MqttSettings } from "./topics.ts";

export { brokerOf };

/** Each pack has a connection of its own, because a connection has only one last will. */
export function createMqtt(parts: GatewayParts, settings: MqttSettings): Service {
  const broker = brokerOf(settings, parts.context.settings.file);
  const publishers = parts.context.packs.map((pack) => new PackPublisher(parts, settings, broker, pack));
  return {
    start: async () => void (await Promise.all(publishers.map((publisher) => publisher.start()))),
    // A broker that hangs then holds up the stop once, and not once for each pack.
    stop: async () => void (await Promise.all(publishers.map((publisher) => publisher.stop()))),
    addresses: () => [`MQTT: ${broker.address}, under ${settings.topic}/`],
  };
}
