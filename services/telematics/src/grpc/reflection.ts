import { Transform } from "node:stream";
import { assetPath } from "@cellwarden/input";
import type { Server, ServerDuplexStream, ServiceDefinition } from "@grpc/grpc-js";
import { type AnyDefinition, loadSync } from "@grpc/proto-loader";
import { ReflectionV1Implementation } from "@grpc/reflection/build/src/implementations/reflection-v1.js";
import { HEALTH_PACKAGE, LOADER_OPTIONS, REFLECTION_PACKAGE } from "./standard-schemas.ts";

/** Reads the schema at the start, since doing so on the first request would delay a supervisor in this process. */
export function addReflection(server: Server): void {
  const ours = loadSync("cellwarden/v1/telematics.proto", {
    ...LOADER_OPTIONS,
    includeDirs: [assetPath("proto")],
  });
  // Each message carries its whole package, which the library would decode again for every one.
  const reflection = new ReflectionV1Implementation({
    ours: ours["cellwarden.v1.PackState"] as AnyDefinition,
    health: HEALTH_PACKAGE["grpc.health.v1.HealthCheckRequest"] as AnyDefinition,
  });
  const serve = (call: ServerDuplexStream<unknown, unknown>): void => {
    const answers = new Transform({
      objectMode: true,
      transform: (question, _encoding, done) =>
        done(null, reflection.handleServerReflectionRequest(question)),
    });
    call.pipe(answers).pipe(call);
  };
  for (const version of ["v1", "v1alpha"]) {
    const service = REFLECTION_PACKAGE[`grpc.reflection.${version}.ServerReflection`] as ServiceDefinition;
    server.addService(service, { ServerReflectionInfo: serve });
  }
}
