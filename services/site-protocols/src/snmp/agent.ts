import { createSocket, type RemoteInfo, type Socket } from "node:dgram";
import { once } from "node:events";
import { isIPv6 } from "node:net";
import type { Log, Service } from "@cellwarden/runtime";
import snmp, { type Agent, type Handler } from "net-snmp";
import { type Endpoint, formatEndpoint, listenError } from "../listening.ts";
import type { Pacer } from "../pacer.ts";
import type { Credentials } from "./credentials.ts";
import type { Engine } from "./engine.ts";
import { localizedKey } from "./localized-key.ts";
import type { MibView } from "./mib-view.ts";
import { respond } from "./respond.ts";
import { TimeWindow } from "./time-window.ts";

export const MAX_REQUEST_BYTES = 4096;
const MAX_WAITING = 64;
// One sender's flood must leave room for the other managers.
const MAX_WAITING_PER_SENDER = 8;

/**
 * Read-only SNMP v2c and v3. The library decodes, authenticates and encrypts. The socket and the answers are ours,
 * because its own handlers bound neither a bulk request nor a flood, and answer a v3 request that names no user.
 */
export class SnmpAgent implements Service {
  readonly #endpoint: Endpoint;
  readonly #credentials: Credentials;
  readonly #engine: Engine;
  readonly #view: () => MibView;
  readonly #pacer: Pacer;
  readonly #log: Log;
  /** The senders of the requests that wait, oldest first. */
  readonly #waiting: string[] = [];
  #socket: Socket | undefined;

  constructor(
    endpoint: Endpoint,
    credentials: Credentials,
    engine: Engine,
    view: () => MibView,
    pacer: Pacer,
    log: Log,
  ) {
    this.#endpoint = endpoint;
    this.#credentials = credentials;
    this.#engine = engine;
    this.#view = view;
    this.#pacer = pacer;
    this.#log = log;
  }

  async start(): Promise<void> {
    const { host, port } = this.#endpoint;
    const socket = createSocket(isIPv6(host) ? "udp6" : "udp4");
    try {
      const listening = once(socket, "listening");
      socket.bind(port, host);
      await listening;
    } catch (error) {
      socket.close();
      throw listenError("snmp", this.#endpoint, error);
    }
    const agent = this.#createAgent();
    socket.on("error", (error) => this.#log.warn(`SNMP: ${error.message}`));
    socket.on("message", (datagram, from) => this.#take(agent, datagram, from));
    this.#socket = socket;
  }

  addresses(): string[] {
    if (!this.#socket) return [];
    const { address, port } = this.#socket.address();
    const { users, engineId } = this.#credentials;
    const engine = users.length > 0 ? [`SNMP engine id: ${engineId}`] : [];
    return [`SNMP: ${formatEndpoint({ host: address, port })}`, ...engine];
  }

  async stop(): Promise<void> {
    const socket = this.#socket;
    this.#socket = undefined;
    if (socket) await once(socket.close(), "close");
  }

  #createAgent(): Agent {
    const { engineId, community, users } = this.#credentials;
    // The library's errors quote the community that was tried, which is often a secret with a slip in it.
    const refuse = (): void =>
      this.#log.warn("SNMP: ignoring a malformed request, or one with wrong credentials");
    const agent = snmp.createAgent({ sockets: [], engineID: engineId }, (error) => error && refuse());
    snmp.Authentication.passwordToKey = localizedKey;
    if (community !== undefined) agent.getAuthorizer().addCommunity(community);
    for (const user of users) agent.getAuthorizer().addUser(user);
    const timeWindow = new TimeWindow(this.#engine);
    const handle: Handler = (socket, request, from) => {
      const { version, user, pdu } = request;
      if (version === snmp.Version3 ? !user?.name : version !== snmp.Version2c) return refuse();
      if (!timeWindow.admits(request, (report) => agent.listener.send(report, from, socket))) return;
      // The library copies the request's time into the response.
      if (request.msgSecurityParameters) this.#engine.stamp(request.msgSecurityParameters);
      const response = Object.assign(pdu.getResponsePduForRequest(), respond(pdu, this.#view()));
      agent.sendResponse(socket, from, request, response);
    };
    return Object.assign(agent, {
      engine: this.#engine,
      getRequest: handle,
      getNextRequest: handle,
      getBulkRequest: handle,
      setRequest: handle,
    });
  }

  #take(agent: Agent, datagram: Buffer, from: RemoteInfo): void {
    const sender = `${from.address} ${from.port}`;
    const waiting = this.#waiting;
    const isFlood =
      waiting.length >= MAX_WAITING ||
      waiting.filter((each) => each === sender).length >= MAX_WAITING_PER_SENDER;
    if (isFlood || datagram.length > MAX_REQUEST_BYTES) {
      this.#log.warn("SNMP: dropping requests that are too many or too large");
      return;
    }
    waiting.push(sender);
    this.#pacer.add(() => {
      waiting.shift();
      if (this.#socket) agent.onMsg(this.#socket, datagram, from);
    });
  }
}
