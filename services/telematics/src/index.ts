import { type Service, type ServiceContext, ServiceGroup } from "@cellwarden/runtime";
import { LiveView } from "@cellwarden/view/live";
import { Access } from "./access/index.ts";
import { Commander } from "./commander.ts";
import { GrpcServer } from "./grpc/grpc-server.ts";
import { createHttpServer } from "./http/index.ts";

export function createTelematics(context: ServiceContext): Service {
  const view = new LiveView(context.bus, context.packs, { discover: context.settings.grpc.fleet });
  const access = new Access(context);
  const commander = new Commander(context, view, access);
  const parts = { context, view, access, commander };
  const viewing: Service = { start: async () => view.start(), stop: async () => view.stop() };
  return new ServiceGroup([viewing, access, commander, new GrpcServer(parts), createHttpServer(parts)]);
}
