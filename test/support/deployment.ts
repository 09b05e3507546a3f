// The NATS files of deploy/nats, run as they ship but for their addresses, with the services under them.
import { execFileSync } from "node:child_process";
import { cpSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { parseEnv } from "node:util";
import { Store } from "@cellwarden/history";
import { findNatsServer } from "@cellwarden/runtime";
import { type Live, until } from "./live.ts";
import { freePorts } from "./nats-fleet.ts";
import { findProgram, ROOT } from "./needs.ts";

export const FREE_PORTS = ["--grpc-port", "0", "--http-port", "0"];

/** Debian's server and the one that we ship. */
export const NATS_PROGRAMS = [findProgram("nats-server"), join(ROOT, "dist/nats-server-linux-x64")];

type Edits = Record<string, string>;

const edited = (text: string, edits: Edits) =>
  Object.entries(edits).reduce((sofar, [from, to]) => sofar.replaceAll(from, to), text);

function configure(folder: string, args: string[], edits: Edits) {
  cpSync(join(ROOT, "deploy/nats"), folder, { recursive: true });
  execFileSync(join(folder, "make-secrets"), [folder, ...args]);
  const read = (name: string) => readFileSync(join(folder, name), "utf8");
  for (const name of readdirSync(folder)) writeFileSync(join(folder, name), edited(read(name), edits));
  const envOf = (name: string) => parseEnv(read(`${name}.env`));
  return { read, envOf, addressOf: (user: string) => envOf(user).CELLWARDEN_NATS };
}

/** Processes by name, each of which can be started again as it was. */
function processes(launch: (name: string) => ReturnType<Live["spawn"]>) {
  const running: Record<string, Awaited<ReturnType<Live["spawn"]>>> = {};
  async function start(...names: string[]) {
    for (const name of names) running[name] = await launch(name);
  }
  const output = () => Object.values(running).map((each) => each.output());
  return { running, start, output: () => output().join("") };
}

export interface GatewayOptions {
  dataDir?: string;
  /** For the services. */
  env?: NodeJS.ProcessEnv;
  fleetUrl?: string;
  natsProgram?: string;
  /** What `allow-bank` is given. */
  banks?: string[];
}

/** `start` takes `bus`, `store`, the name of a service, or `all` for every service in one process. */
export async function deployGateway(
  live: Live,
  folder: string,
  packFile: string,
  options: GatewayOptions = {},
) {
  const { dataDir = join(folder, "data"), env, fleetUrl, natsProgram = findNatsServer() } = options;
  const [busPort, storePort] = await freePorts(2);
  const files = join(folder, "gateway");
  const { envOf, addressOf } = configure(files, ["gateway", "shed"], {
    ":4222": `:${busPort}`,
    ":7421": `:${storePort}`,
    ...(fleetUrl && { "#include": "include" }),
  });
  if (options.banks) execFileSync(join(files, "allow-bank"), [files, ...options.banks]);
  const server = {
    ...envOf("server"),
    CELLWARDEN_NATS_SERVER: natsProgram,
    FLEET_URL: JSON.stringify(fleetUrl),
  };
  const launch = (name: string) => {
    if (name === "bus")
      return live.spawn(natsProgram, ["-c", join(files, "bus.conf")], /Server is ready/, server);
    if (name === "store") {
      const args = ["store", join(files, "store.conf"), "--data-dir", join(dataDir, "store")];
      return live.cellwarden(args, { ...server, ...envOf("recorder") });
    }
    const only = name === "all" ? [] : ["--only", name];
    const args = ["run", packFile, "--simulated", ...only, "--data-dir", dataDir, ...FREE_PORTS];
    return live.cellwarden(args, { ...env, ...envOf(name) });
  };
  return { ...processes(launch), addressOf, dataDir };
}

/** Three running servers, called `node-0` to `node-2`. */
export async function deployCluster(live: Live, folder: string, natsProgram = findNatsServer()) {
  const names = ["node-0", "node-1", "node-2"];
  const ports = await freePorts(9);
  const addressesOf = (at: number) =>
    [4222, 6222, 7422].map((port, kind) => [port, `127.0.0.1:${ports[3 * at + kind]}`] as const);
  const editsOf = (host: string, at: number) =>
    addressesOf(at).map(([port, address]) => [`${host}:${port}`, address]);
  const files = join(folder, "cluster");
  const { read, envOf, addressOf } = configure(files, ["cluster", ...names], {
    ...Object.fromEntries(names.flatMap(editsOf)),
    // A leaf node that learnt the servers' own addresses would go around its uplink.
    "leafnodes {": "leafnodes { no_advertise: true",
  });
  const launch = (name: string) => {
    const file = join(files, `${name}.conf`);
    writeFileSync(
      file,
      edited(read("cluster.conf"), Object.fromEntries(editsOf("0.0.0.0", names.indexOf(name)))),
    );
    const args = ["-c", file, "--server_name", name, "--store_dir", join(folder, name)];
    return live.spawn(natsProgram, args, /Server is ready/, envOf("server"));
  };
  const cluster = processes(launch);
  await cluster.start(...names);
  const store = new Store(await live.bus(addressOf("fleet")), { timeoutMs: 1000 });
  await until(() => store.packIds().catch(() => false), "the cluster to choose a leader");
  const fleetUrlOn = (port: number) => `nats://gateway:${envOf("server").GATEWAY_PASSWORD}@127.0.0.1:${port}`;
  return { ...cluster, names, addressOf, leafPort: ports[2], fleetUrlOn };
}
