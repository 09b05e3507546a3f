import { timingSafeEqual } from "node:crypto";
import { unwatchFile, watchFile } from "node:fs";
import { dirname, resolve } from "node:path";
import { InputError, messageOf } from "@cellwarden/input";
import type { Service, ServiceContext } from "@cellwarden/runtime";
import { CallError } from "../call-error.ts";
import { isLoopback, localTokenFile } from "../contract/index.ts";
import {
  type Client,
  credentialFiles,
  defaultCredentialsFolder,
  readClients,
  sha256,
} from "./clients-file.ts";
import { ANONYMOUS, type Identity, LOCAL } from "./identity.ts";
import { loadLocalToken } from "./local-token.ts";
import { readServerTls, type ServerTls } from "./server-tls.ts";

const RELOAD_MS = 500;

/** What a transport knows of whoever is calling. */
export interface Caller {
  /** For the record, such as "gRPC from 10.0.0.7". */
  readonly via: string;
  readonly token?: string;
  /** In DER form, once TLS has verified it. */
  readonly certificate?: Uint8Array;
  /** The server listens on loopback without TLS, where reading may need no credential. */
  readonly isLocal: boolean;
}

type Context = Pick<ServiceContext, "settings" | "dataDir" | "log">;

/** Turns a token or a certificate into an identity. It follows changes to the list of clients. */
export class Access implements Service {
  readonly #context: Context;
  readonly folder: string;
  readonly #clientsFile: string;
  #clients: Client[] = [];
  #localToken: string | undefined;

  constructor(context: Context) {
    const { file, grpc } = context.settings;
    this.#context = context;
    this.folder = grpc.credentials
      ? resolve(dirname(file), grpc.credentials)
      : defaultCredentialsFolder(context.dataDir);
    this.#clientsFile = credentialFiles(this.folder).clients;
  }

  /** Has every right on every pack. */
  get localToken(): string {
    if (!this.#localToken) throw new Error("access has not been started");
    return this.#localToken;
  }

  async start(): Promise<void> {
    this.#localToken = await loadLocalToken(localTokenFile(this.#context.dataDir), this.#context.log);
    this.#clients = readClients(this.#clientsFile);
    watchFile(this.#clientsFile, { interval: RELOAD_MS, persistent: false }, this.#reload);
  }

  async stop(): Promise<void> {
    unwatchFile(this.#clientsFile, this.#reload);
  }

  /** A token takes precedence over a certificate. Streams call this again, since a credential can be revoked. */
  identify({ token, certificate, isLocal }: Caller): Identity {
    if (token !== undefined) {
      const digest = sha256(token);
      return timingSafeEqual(digest, sha256(this.localToken)) ? LOCAL : this.#client("token", digest);
    }
    if (certificate) return this.#client("certificate", sha256(certificate));
    if (isLocal && this.#context.settings.grpc.anonymousRead) return ANONYMOUS;
    throw new CallError("unauthenticated", "this needs a token or a valid client certificate");
  }

  /** The TLS files for the server that a section of the gateway file describes. Refuses an unsafe one. */
  tlsFor(section: string, host: string, wantsTls: boolean): ServerTls | undefined {
    if (isLoopback(host)) return wantsTls ? readServerTls(this.folder) : undefined;
    const refusal = (need: string): InputError =>
      new InputError(
        `${section}.host: ${host} is beyond loopback, which needs ${need}`,
        this.#context.settings,
      );
    if (!wantsTls)
      throw refusal(`TLS and credentials; run \`cellwarden credentials init\` and set ${section}.tls`);
    const tls = readServerTls(this.folder);
    if (readClients(this.#clientsFile).length === 0)
      throw refusal("a client's credential; run `cellwarden credentials add`");
    return tls;
  }

  #client(kind: "token" | "certificate", digest: Buffer): Client {
    const client = this.#clients.find(({ [`${kind}Sha256` as const]: known }) =>
      known ? timingSafeEqual(digest, Buffer.from(known, "hex")) : false,
    );
    if (!client) throw new CallError("unauthenticated", `this ${kind} is not known, or has been revoked`);
    if (client.expires && Date.parse(client.expires) <= Date.now()) {
      throw new CallError("unauthenticated", `the credential of ${client.name} expired at ${client.expires}`);
    }
    return client;
  }

  readonly #reload = (): void => {
    try {
      this.#clients = readClients(this.#clientsFile);
    } catch (error) {
      // The edit that broke the file may have been a revocation, so the old list is not kept.
      this.#clients = [];
      this.#context.log.warn(`only the local token works until this is mended: ${messageOf(error)}`);
    }
  };
}
