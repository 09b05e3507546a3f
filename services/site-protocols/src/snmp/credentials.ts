import { createHash } from "node:crypto";
import { hostname } from "node:os";
import type { GatewaySettings } from "@cellwarden/config";
import { InputError } from "@cellwarden/input";
import snmp, { type User } from "net-snmp";
import type { Endpoint } from "../listening.ts";

export type SnmpSettings = NonNullable<GatewaySettings["snmp"]> & Pick<GatewaySettings, "file">;

export interface Receiver extends Endpoint {
  /** A community, for v2c, or a user, for v3. */
  readonly identity: string | User;
}

export interface Credentials {
  readonly engineId: string;
  readonly community: string | undefined;
  readonly users: readonly User[];
  readonly receivers: readonly Receiver[];
}

const MIN_PASSWORD_LENGTH = 8;
// RFC 3411: Net-SNMP's enterprise number, as for the MIB, and the format "octets".
const ENGINE_ID_PREFIX = "80001f8805";

/** Reads the secrets that the file leaves to the environment. `upsPackId` is the pack of the UPS-MIB. */
export function credentialsOf(settings: SnmpSettings, upsPackId: string): Credentials {
  const reveal = (secret: string | { env: string }, leastLength = 1): string => {
    if (typeof secret === "string") return secret;
    const value = process.env[secret.env] ?? "";
    if (value.length >= leastLength) return value;
    const problem = value === "" ? "is not set" : `needs at least ${leastLength} characters`;
    throw new InputError(`snmp: the environment variable ${secret.env} ${problem}`, settings);
  };
  const users = settings.users.map(({ name, auth, authPassword, privacyPassword }) => ({
    name,
    level: privacyPassword ? snmp.SecurityLevel.authPriv : snmp.SecurityLevel.authNoPriv,
    authProtocol: snmp.AuthProtocols[auth],
    authKey: reveal(authPassword, MIN_PASSWORD_LENGTH),
    privProtocol: snmp.PrivProtocols.aes,
    privKey: privacyPassword && reveal(privacyPassword, MIN_PASSWORD_LENGTH),
  }));
  // Managers remember the engine id, so it must outlast a restart.
  const fingerprint = createHash("sha256").update(`${hostname()}/${upsPackId}`).digest("hex").slice(0, 16);
  return {
    engineId: settings.engineId ?? ENGINE_ID_PREFIX + fingerprint,
    community: settings.community && reveal(settings.community),
    users,
    receivers: settings.traps.flatMap(({ host, port, community, user }) => {
      const identity = community ? reveal(community) : users.find(({ name }) => name === user);
      return identity ? { host, port, identity } : [];
    }),
  };
}
