// Reads a pack, and gives it a command. It needs `npm install @grpc/grpc-js @grpc/proto-loader`.
// Usage: node client.ts PROTO_FOLDER ADDRESS [close|open], with a token in CELLWARDEN_TOKEN for the command.
import { promisify } from "node:util";
import { credentials, Metadata, makeClientConstructor, type ServiceDefinition } from "@grpc/grpc-js";
import { loadSync } from "@grpc/proto-loader";

const [protoFolder = "proto", address = "127.0.0.1:50051", action] = process.argv.slice(2);

// `proto-loader-gen-types` generates types for these messages.
const schema = loadSync("cellwarden/v1/telematics.proto", { includeDirs: [protoFolder], enums: String });
const Telematics = makeClientConstructor(
  schema["cellwarden.v1.TelematicsService"] as ServiceDefinition,
  "Telematics",
);
// Beyond loopback, use credentials.createSsl(ca).
const gateway = new Telematics(address, credentials.createInsecure());

const metadata = new Metadata();
if (process.env.CELLWARDEN_TOKEN) metadata.set("authorization", `Bearer ${process.env.CELLWARDEN_TOKEN}`);

let count = 0;
const states = gateway.WatchState({ parts: ["hv"], rateHz: 5 }, metadata);
for await (const { state } of states) {
  const voltage = state.hv?.packVoltageV;
  const isValid = voltage?.quality === "QUALITY_VALID";
  console.log(`${state.pack.id}: ${isValid ? `${voltage.value.toFixed(1)} V` : "no valid voltage"}`);
  if (++count === 3) break;
}
states.cancel();

if (action) {
  const send = promisify(gateway.SendCommand.bind(gateway));
  const deadline = Date.now() + 60_000;
  const { outcome } = await send({ action: `ACTION_${action.toUpperCase()}` }, metadata, { deadline });
  console.log(outcome.result, outcome.reason);
}
gateway.close();
