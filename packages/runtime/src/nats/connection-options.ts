import { InputError, readText } from "@cellwarden/input";
import { type ConnectionOptions, credsAuthenticator, nkeyAuthenticator } from "nats";

export const RETRY_MS = 250;

const MAX_FILE_BYTES = 4e6;
const FILE_KEYS = ["caFile", "certFile", "keyFile", "credentialsFile"];

/**
 * Splits `nats://user:password@host:port` or `nats://token@host:port`, since the client ignores credentials
 * there. Files follow as in `?caFile=/etc/ca.pem&credentialsFile=/etc/user.creds`.
 */
export function connectionOptions(addresses: readonly string[]): ConnectionOptions {
  const urls = addresses.map((address) => {
    const full = address.includes("://") ? address.trim() : `nats://${address.trim()}`;
    if (!URL.canParse(full)) throw new InputError("a NATS address looks like nats://user:password@host:4222");
    return new URL(full);
  });
  const user = decodeURIComponent(urls[0]?.username ?? "");
  const pass = decodeURIComponent(urls[0]?.password ?? "");
  const files = new Map(urls.flatMap(({ searchParams }) => [...searchParams]));
  const unknown = [...files.keys()].find((key) => !FILE_KEYS.includes(key));
  if (unknown) throw new InputError(`a NATS address has no ${unknown}; it may have ${FILE_KEYS.join(", ")}`);
  const [ca, cert, key] = ["caFile", "certFile", "keyFile"].map((name) => readPem(files.get(name)));
  const credentialsFile = files.get("credentialsFile");
  return {
    servers: urls.map(({ host }) => host),
    ...(pass ? { user, pass } : user ? { token: user } : {}),
    ...(urls[0]?.protocol === "tls:" || ca || cert ? { tls: { ca, cert, key } } : {}),
    ...(credentialsFile ? { authenticator: authenticatorOf(credentialsFile) } : {}),
    maxReconnectAttempts: -1,
    reconnectTimeWait: RETRY_MS,
    // A server that has hung is given up within seconds, which also bounds what is buffered for it.
    pingInterval: 2000,
    maxPingOut: 3,
    timeout: 5000,
  };
}

function readPem(file: string | undefined): string | undefined {
  const text = file && readText(file, MAX_FILE_BYTES).trim();
  if (file && !text?.includes("-----BEGIN ")) throw new InputError("this is not a PEM file", { file });
  return text;
}

/** Takes a `.creds` file with a user's JWT, or a file that holds a bare NKey seed. */
function authenticatorOf(file: string): ConnectionOptions["authenticator"] {
  const text = readText(file, MAX_FILE_BYTES).trim();
  const authenticator = text.includes("---")
    ? credsAuthenticator(Buffer.from(`${text}\n`))
    : nkeyAuthenticator(Buffer.from(text));
  try {
    authenticator("a trial");
  } catch {
    throw new InputError("this is neither a NATS credentials file nor an NKey seed", { file });
  }
  return authenticator;
}
