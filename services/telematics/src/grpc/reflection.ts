import { Transform } from "node:stream";
import { assetPath } from "@cellwarden/input";
import type { Server, ServerDuplexStream, ServiceDefinition } from "@grpc/grpc-js";
import { loadSync } from "@grpc/proto-loader";
import { ReflectionV1Implementation } from "@grpc/reflection/build/src/implementations/reflection-v1.js";
import { HEALTH_PACKAGE, LOADER_OPTIONS, REFLECTION_PACKAGE } from "./standard-schemas.ts";

export function addReflection(server: Server): void {
  // Most gateways are never asked, so the schema is read at the first question.
  let reflection: ReflectionV1Implementation | undefined;
  const serve = (call: ServerDuplexStream<unknown, unknown>): void => {
    const answers = new Transform({
      objectMode: true,
      transform(question, _encoding, done): void {
        reflection ??= loadReflection();
        done(null, reflection.handleServerReflectionRequest(question));
      },
    });
    call.pipe(answers).pipe(call);
  };
  for (const version of ["v1", "v1alpha"]) {
    const service = REFLECTION_PACKAGE[`grpc.reflection.${version}.ServerReflection`] as ServiceDefinition;
    server.addService(service, { ServerReflectionInfo: serve });
  }
}

function loadReflection(): ReflectionV1Implementation {
  const options = { ...LOADER_OPTIONS, includeDirs: [assetPath("proto")] };
  return new ReflectionV1Implementation({
    ...loadSync("cellwarden/v1/telematics.proto", options),
    ...HEALTH_PACKAGE,
  });
}
