import { createPrivateKey, X509Certificate } from "node:crypto";
import { existsSync } from "node:fs";
import { mkdir, rm, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { checkData, fileError, InputError, readText } from "@cellwarden/input";
import { writeDurably } from "@cellwarden/runtime";
import {
  type Client,
  clientSchema,
  credentialFiles,
  formatClients,
  newToken,
  readClients,
  sha256,
} from "../access/clients-file.ts";
import { MAX_PEM_BYTES } from "../access/server-tls.ts";
import { makeAuthority, makeClientPair, makeServerPair, type Pair } from "./authority.ts";

const AUTHORITY_LASTS_MS = 30 * 365 * 86_400_000;

type Grant = Required<Pick<Client, "name" | "read" | "control" | "expires">>;

export interface Issued extends Grant {
  /** Holds the client's secrets until they are handed over. The gateway never reads it. */
  readonly folder?: string;
}

/** Makes and ends the credentials that `Access` checks. */
export class CredentialsFolder {
  readonly #folder: string;
  readonly #files: ReturnType<typeof credentialFiles> & { caKey: string };

  constructor(folder: string) {
    this.#folder = folder;
    this.#files = { ...credentialFiles(folder), caKey: join(folder, "ca.key") };
  }

  clients(): Client[] {
    return readClients(this.#files.clients);
  }

  async createAuthority(): Promise<void> {
    const { ca, caKey, cert, key } = this.#files;
    const file = [ca, cert, key].find((each) => existsSync(each));
    if (file) throw new InputError("already there, and never replaced; use `add` or `renew`", { file });
    const authority = await makeAuthority(new Date(Date.now() + AUTHORITY_LASTS_MS));
    await write(caKey, authority.key);
    await write(ca, authority.cert);
  }

  async renewServer(hosts: readonly string[], expires: string): Promise<void> {
    const { cert, key } = await makeServerPair(this.#authority(), hosts, new Date(expires));
    await write(this.#files.key, key);
    await write(this.#files.cert, cert);
  }

  /** Makes a token and, where there is an authority's key, a certificate. Only their hashes are listed. */
  async issue(grant: Grant): Promise<Issued> {
    const folder = this.#issuedFolder(grant.name);
    await this.#add(grant, async () => {
      const token = newToken();
      const authority = existsSync(this.#files.caKey) ? this.#authority() : undefined;
      const pair = authority && (await makeClientPair(authority, grant.name, new Date(grant.expires)));
      const contents = {
        token: `${token}\n`,
        "ca.pem": authority?.cert,
        "client.pem": pair?.cert,
        "client.key": pair?.key,
      };
      for (const [name, content] of Object.entries(contents))
        if (content) await write(join(folder, name), content);
      return {
        tokenSha256: sha256(token).toString("hex"),
        certificateSha256: pair && fingerprint(new X509Certificate(pair.cert)),
      };
    });
    return { ...grant, folder };
  }

  /** Gives rights to a certificate that was made elsewhere. */
  async admit(grant: Grant, file: string): Promise<Issued> {
    const certificateSha256 = fingerprint(readPem(file, (text) => new X509Certificate(text)));
    await this.#add(grant, async (clients) => {
      const holder = clients.find((each) => each.certificateSha256 === certificateSha256);
      if (holder) throw new InputError(`already the certificate of ${holder.name}`, { file });
      return { certificateSha256 };
    });
    return grant;
  }

  async revoke(name: string): Promise<void> {
    await this.#change(async (clients) => {
      const others = clients.filter((client) => client.name !== name);
      if (others.length === clients.length) throw new InputError(`there is no client ${name}`);
      return others;
    });
    await rm(this.#issuedFolder(name), { recursive: true, force: true });
  }

  #issuedFolder(name: string): string {
    return join(this.#folder, "issued", name);
  }

  #add(grant: Grant, prove: (clients: Client[]) => Promise<Partial<Client>>): Promise<void> {
    return this.#change(async (clients) => {
      if (clients.some(({ name }) => name === grant.name)) {
        throw new InputError(`there is already a client ${grant.name}; revoke it, or choose another name`);
      }
      // The name becomes a folder's, so it is checked before anything is written.
      checkData(grant, "the new client", clientSchema);
      return [...clients, { ...grant, ...(await prove(clients)) }];
    });
  }

  // Without the lock, an addition could undo a revocation that is made at the same time.
  async #change(change: (clients: Client[]) => Promise<Client[]>): Promise<void> {
    const lock = `${this.#files.clients}.lock`;
    try {
      await mkdir(this.#folder, { recursive: true, mode: 0o700 });
      await writeFile(lock, "", { flag: "wx" });
    } catch (error) {
      if (!existsSync(lock)) throw fileError(this.#folder, error);
      throw new InputError("another change is under way; if none is, remove this file", { file: lock });
    }
    try {
      await write(this.#files.clients, formatClients(await change(this.clients()), this.#files.clients));
    } finally {
      await rm(lock);
    }
  }

  #authority(): Pair {
    const { ca, caKey } = this.#files;
    const key = readPem(caKey, createPrivateKey);
    const cert = readPem(ca, (text) => new X509Certificate(text));
    if (key.asymmetricKeyDetails?.namedCurve !== "prime256v1" || !cert.checkPrivateKey(key)) {
      throw new InputError(`expected the P-256 key of ${ca}`, { file: caKey });
    }
    return { cert: cert.toString(), key: key.export({ type: "pkcs8", format: "pem" }).toString() };
  }
}

const fingerprint = ({ raw }: X509Certificate): string => sha256(raw).toString("hex");

function readPem<T>(file: string, parse: (text: string) => T): T {
  const text = readText(file, MAX_PEM_BYTES);
  try {
    return parse(text);
  } catch {
    throw new InputError("expected a certificate or key in PEM form", { file });
  }
}

async function write(file: string, content: string): Promise<void> {
  await writeDurably(file, content).catch((error) => Promise.reject(fileError(file, error)));
}
