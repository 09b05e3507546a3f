import { once } from "node:events";
import { writeFileSync } from "node:fs";
import { type AddressInfo, connect, createServer, type Socket } from "node:net";
import { join } from "node:path";
import { Store } from "@cellwarden/history";
import { type Live, until } from "./live.ts";

export async function freePorts(count: number) {
  const servers = Array.from({ length: count }, () => createServer().listen(0, "127.0.0.1"));
  await Promise.all(servers.map((server) => once(server, "listening")));
  const ports = servers.map((server) => (server.address() as AddressInfo).port);
  await Promise.all(servers.map((server) => once(server.close(), "close")));
  return ports;
}

/** A server with JetStream that can be killed, and started again on the same port and store. */
export async function startNode(live: Live, folder: string, name: string, config: string, port = -1) {
  const file = join(folder, `${name}.conf`);
  writeFileSync(file, `server_name: ${name}\n${config}\n`);
  let server = await live.natsServer(join(folder, name), port, ["-c", file]);
  return {
    name,
    address: server.address,
    kill: () => server.end(),
    async start() {
      server = await live.natsServer(join(folder, name), server.port, ["-c", file]);
    },
  };
}

/** Servers of the JetStream domain `fleet` on loopback, each of which takes leaf nodes. `more` joins each one's file. */
export async function startCluster(live: Live, folder: string, { size = 3, more = "" } = {}) {
  const [routePorts, leafPorts] = await freePorts(2 * size).then(
    (all) => [all.splice(0, size), all] as const,
  );
  const routes = routePorts.map((port) => `"nats://127.0.0.1:${port}"`).join(", ");
  const nodes = await Promise.all(
    leafPorts.map(async (leafPort, at) => {
      const uplink = await live.service(new Uplink(leafPort));
      const config = [
        "jetstream { domain: fleet, max_file_store: 100G }",
        // A leaf node that learnt a server's own address would go around the proxy.
        `leafnodes { listen: "127.0.0.1:${leafPort}", advertise: "127.0.0.1:${uplink.port}" }`,
        size > 1 ? `cluster { name: fleet, listen: "127.0.0.1:${routePorts[at]}", routes: [${routes}] }` : "",
        more,
      ];
      return { ...(await startNode(live, folder, `node-${at}`, config.join("\n"))), uplink };
    }),
  );
  const addresses = nodes.map(({ address }) => address);
  const store = new Store(await live.bus(addresses[0] as string), { timeoutMs: 1000 });
  await until(() => store.packIds().catch(() => false), "the cluster to choose a leader");
  const uplinks = nodes.map(({ uplink }) => uplink);
  return { nodes, addresses, uplinks };
}

/** A TCP proxy on loopback through which leaf nodes reach one server. */
export class Uplink {
  port = 0;
  #isCut = false;
  readonly #sockets = new Set<Socket>();
  readonly #server = createServer();

  constructor(targetPort: number) {
    this.#server.on("connection", (near) => {
      if (this.#isCut) return void near.destroy();
      const far = connect(targetPort, "127.0.0.1");
      for (const [from, to] of [
        [near, far],
        [far, near],
      ] as const) {
        this.#sockets.add(from);
        from.on("data", (data) => this.#isCut || to.write(data));
        from.on("error", () => undefined);
        from.on("close", () => {
          this.#sockets.delete(from);
          to.destroy();
        });
      }
    });
  }

  async start() {
    await once(this.#server.listen(0, "127.0.0.1"), "listening");
    this.port = (this.#server.address() as AddressInfo).port;
  }

  async stop() {
    this.#hangUp();
    await once(this.#server.close(), "close");
  }

  /** A silent cut swallows the traffic and tells neither end, as a lost radio link does. */
  cut({ silently = false } = {}) {
    this.#isCut = true;
    if (!silently) this.#hangUp();
  }

  restore() {
    this.#hangUp();
    this.#isCut = false;
  }

  #hangUp() {
    for (const socket of this.#sockets) socket.destroy();
  }
}

/** A gateway's server with its own JetStream domain, which reaches the cluster only through its `uplinks`. */
export function startLeaf(live: Live, folder: string, domain: string, uplinks: Uplink[], more = "") {
  const urls = uplinks.map(({ port }) => `"nats://127.0.0.1:${port}"`).join(", ");
  const config = [
    `jetstream { domain: ${domain}, max_file_store: 100G }`,
    `leafnodes { remotes: [{ urls: [${urls}] }] }`,
    more,
  ];
  return startNode(live, folder, domain, config.join("\n"));
}
