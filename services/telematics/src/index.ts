import { type Service, type ServiceContext, ServiceGroup } from "@cellwarden/runtime";
import { LiveView } from "@cellwarden/view/live";
import { Access } from "./access/index.ts";
import { Commander } from "./commander.ts";
import { GrpcServer } from "./grpc/grpc-server.ts";
import { createHttpServer } from "./http/index.ts";

export function createTelematics(context: ServiceContext): Service {
  const { mqtt, alarms, grpc } = context.settings;
  const view = new LiveView(context.bus, context.packs, { discover: grpc.fleet });
  const access = new Access(context);
  const commander = new Commander(context, view, access);
  const parts = { context, view, access, commander };
  const viewing: Service = { start: async () => view.start(), stop: async () => view.stop() };
  const services = [viewing, access, commander, new GrpcServer(parts), createHttpServer(parts)];
  if (mqtt)
    services.push(loadedAtStart(async () => (await import("./mqtt/index.ts")).createMqtt(parts, mqtt)));
  if (alarms)
    services.push(loadedAtStart(async () => new (await import("./alarms/index.ts")).Alarms(context, view)));
  return new ServiceGroup(services);
}

/** A function that is off costs no memory. */
function loadedAtStart(load: () => Promise<Service>): Service {
  let service: Service | undefined;
  return {
    async start(): Promise<void> {
      service = await load();
      await service.start();
    },
    stop: async () => service?.stop(),
    addresses: () => service?.addresses?.() ?? [],
  };
}
