import { readFileSync } from "node:fs";
import { defaultDataDir } from "@cellwarden/config";
import { InputError, JobFailed, messageOf, readText } from "@cellwarden/input";
import { addressFile, DEFAULT_PORT, isLoopback, localTokenFile } from "@cellwarden/telematics/contract";
import { ChannelCredentials } from "@grpc/grpc-js";

const MAX_FILE_BYTES = 2 ** 20;

export interface TargetOptions {
  readonly dataDir: string;
  readonly address?: string;
  readonly grpcPort?: number;
  readonly token?: string;
  readonly tokenFile?: string;
  readonly tls?: boolean;
  readonly ca?: string;
  readonly cert?: string;
  readonly key?: string;
}

export interface Target {
  readonly address: string;
  readonly isLocal: boolean;
  readonly credentials: ChannelCredentials;
  readonly token?: string;
}

/** Where the flags and the data folder say that the gateway is, and what to show it. */
export function targetOf(options: TargetOptions, isCommand: boolean): Target {
  const recorded = readIfAllowed(addressFile(options.dataDir));
  const { host, port } = splitAddress(addressOf(options, recorded));
  const address = `${host}:${port}`;
  const isLocal = isLoopback(host);
  const tls = tlsOf(options);
  // Another gateway would refuse this folder's token, even for a reading that needs none.
  const isOurs = address === recorded || (isCommand && isLocal && options.cert === undefined);
  const token = givenToken(options) ?? (isOurs ? readIfAllowed(localTokenFile(options.dataDir)) : undefined);
  if (!isLocal && !tls)
    throw new InputError(`${host} is beyond loopback, which needs TLS; give --ca or --tls`);
  return { address, isLocal, token, credentials: tls ?? ChannelCredentials.createInsecure() };
}

function addressOf({ address, grpcPort, dataDir }: TargetOptions, recorded: string | undefined): string {
  const found = address ?? (grpcPort ? `127.0.0.1:${grpcPort}` : recorded);
  if (found !== undefined) return found;
  // Whoever names a folder means its gateway, not another that happens to have the usual port.
  if (dataDir === defaultDataDir()) return "127.0.0.1";
  throw new JobFailed(`found no gateway running on ${dataDir}; start one, or give --address`);
}

function splitAddress(address: string): { host: string; port: number } {
  const [, host, port = DEFAULT_PORT] = /^([\w.-]+|\[[\da-f:.]+])(?::(\d+))?$/i.exec(address) ?? [];
  if (host && Number(port) > 0 && Number(port) < 65_536) return { host, port: Number(port) };
  throw new InputError(`an address looks like gateway.example:${DEFAULT_PORT}`);
}

function givenToken({ token, tokenFile: file }: TargetOptions): string | undefined {
  const given = (file === undefined ? token || undefined : readText(file, MAX_FILE_BYTES))?.trim();
  if (given === undefined || /^[!-~]{1,1000}$/.test(given)) return given;
  throw new InputError("a token is one word of letters, digits and punctuation", { file });
}

function tlsOf({ tls, ca, cert, key }: TargetOptions): ChannelCredentials | undefined {
  if ((cert === undefined) !== (key === undefined)) throw new InputError("--cert and --key go together");
  if (!tls && ca === undefined && cert === undefined) return undefined;
  const [roots, ownKey, ownCert] = [ca, key, cert].map(readPem);
  try {
    return ChannelCredentials.createSsl(roots, ownKey, ownCert);
  } catch (error) {
    throw new InputError(`cannot be used with ${key}: ${messageOf(error)}`, { file: cert });
  }
}

function readPem(file: string | undefined): Buffer | null {
  if (file === undefined) return null;
  const text = readText(file, MAX_FILE_BYTES);
  if (!text.includes("-----BEGIN "))
    throw new InputError("expected a certificate or key in PEM form", { file });
  return Buffer.from(text);
}

// Another user's data folder is closed to us, and reading may still work without it.
function readIfAllowed(file: string): string | undefined {
  try {
    return readFileSync(file, "utf8").trim() || undefined;
  } catch {
    return undefined;
  }
}
