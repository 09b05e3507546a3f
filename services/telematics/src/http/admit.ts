import type { X509Certificate } from "node:crypto";
import type { IncomingMessage } from "node:http";
import { isIP } from "node:net";
import { TLSSocket } from "node:tls";
import type { Caller } from "../access/index.ts";
import { CallError, excerpt } from "../call-error.ts";
import { isLoopback } from "../contract/index.ts";

export interface OwnNames {
  readonly names: readonly string[];
  readonly certificate?: X509Certificate;
}

/** Refuses a request that a page of another site could have made, and says who is calling. */
export function admit(request: IncomingMessage, own: OwnNames): Caller {
  const { socket, headers } = request;
  const host = headers.host?.toLowerCase() ?? "";
  const name = host.replace(/:\d+$/, "").replace(/^\[(.*)]$/, "$1");
  // Whoever owns a name can point it at this machine, and their page then counts as our origin.
  if (!isOwn(name, own)) {
    throw new CallError("forbidden", `this gateway is not called ${excerpt(name)}; see http.names`);
  }
  if (isCrossSite(request, host)) throw new CallError("forbidden", "another site's page may not call this");
  const isSecure = socket instanceof TLSSocket;
  return {
    via: `HTTP from ${socket.remoteAddress}`,
    token: headers.authorization?.replace(/^bearer +/i, ""),
    certificate: isSecure && socket.authorized ? socket.getPeerCertificate().raw : undefined,
    // Under any other name, a proxy has brought the request from elsewhere.
    isLocal: !isSecure && isLoopback(name),
  };
}

function isOwn(name: string, { names, certificate }: OwnNames): boolean {
  if (name === "localhost" || isIP(name) !== 0 || names.includes(name)) return true;
  return /^\w[\w.-]*$/.test(name) && certificate?.checkHost(name) !== undefined;
}

function isCrossSite({ headers, method, url }: IncomingMessage, host: string): boolean {
  const { origin, "sec-fetch-site": site = "none" } = headers;
  if (origin !== undefined && origin !== `http://${host}` && origin !== `https://${host}`) return true;
  const isLink = method === "GET" && headers["sec-fetch-mode"] === "navigate" && !url?.includes("/api/");
  return site !== "same-origin" && site !== "none" && !isLink;
}
