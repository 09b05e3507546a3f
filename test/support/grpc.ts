import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { loadPack, mergeKeys } from "@cellwarden/config";
import { embeddedAddress } from "@cellwarden/runtime";
import { stringify } from "yaml";
import { type Live, until } from "./live.ts";
import { lacksPython, PYTHON, ROOT } from "./needs.ts";

export const FREE_PORTS = ["--grpc-port", "0", "--http-port", "0"];

export const lacksPythonClient = () => lacksPython("grpc", "grpc_tools");

export const grpcAddressIn = (output: string) => /^gRPC: (\S+)/m.exec(output)?.[1] as string;

/** The example vehicle with no load, whose contactors stay closed on a busy machine. */
export function writeVehicle(folder: string, keys: object = {}) {
  const file = join(folder, "pack.yaml");
  const generous = { timing: { staleS: 5, leaseS: 5 }, contactors: { feedbackS: 5 }, simulation: null };
  writeFileSync(file, stringify(mergeKeys(loadPack("ev").source, generous, keys)));
  return file;
}

export async function startDemo(live: Live, folder: string, keys: object = {}) {
  const demo = await live.cellwarden([
    "demo",
    writeVehicle(folder, keys),
    "--data-dir",
    folder,
    ...FREE_PORTS,
  ]);
  // A supervisor may stand by for one lease after the start, and takes no request until it is in charge.
  const bus = await live.bus(embeddedAddress(folder) as string);
  let statuses = 0;
  const unsubscribe = bus.subscribe("ev", "supervisor", () => statuses++);
  await until(() => statuses >= 3);
  unsubscribe();
  return { ...demo, address: grpcAddressIn(demo.output()) };
}

/** What `cellwarden credentials` made for a client. */
export function secretsOf(dataDir: string, name: string) {
  const folder = join(dataDir, "credentials/issued", name);
  const ca = join(folder, "ca.pem");
  return {
    folder,
    certificate: { ca, cert: join(folder, "client.pem"), key: join(folder, "client.key") },
    token: { ca, token: readFileSync(join(folder, "token"), "utf8").trim() },
  };
}

/** A `grpcio` client that is generated from proto/ into `folder`. */
export function pythonClient(folder: string) {
  const protos = readdirSync(join(ROOT, "proto/cellwarden/v1")).map((name) => `cellwarden/v1/${name}`);
  execFileSync(
    PYTHON,
    [
      "-m",
      "grpc_tools.protoc",
      "-Iproto",
      `--python_out=${folder}`,
      `--grpc_python_out=${folder}`,
      ...protos,
    ],
    {
      cwd: ROOT,
    },
  );
  const env = { ...process.env, PYTHONPATH: folder };
  const probeArgs = (address: string, method: string, request: object, options: object) => [
    join(import.meta.dirname, "grpc-probe.py"),
    ...[address, method, JSON.stringify(request), JSON.stringify(options)],
  ];
  const run = (args: string[]) =>
    execFileSync(PYTHON, args, { env, encoding: "utf8", stdio: "pipe", timeout: 170_000 });
  return {
    run,
    /** `options` are `ca`, `cert`, `key`, `token` and, for a stream, the `count` of messages to take. */
    call(address: string, method: string, request: object = {}, options: object = {}) {
      const answers = jsonLines(run(probeArgs(address, method, request, options)));
      return { ...answers.pop(), answers };
    },
    /** Resolves at the stream's first message, to a function that gives all the lines so far. */
    async watch(live: Live, address: string, method: string, request: object, options: object = {}) {
      const { output } = await live.spawn(PYTHON, probeArgs(address, method, request, options), /}\n/, env);
      return () => jsonLines(output());
    },
  };
}

export const jsonLines = (text: string) => (text.match(/^{.*}\n/gm) ?? []).map((line) => JSON.parse(line));
