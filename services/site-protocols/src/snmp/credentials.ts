import { createHash } from "node:crypto";
import { hostname } from "node:os";
import { type GatewaySettings, reveal, type Secret, textOfAtLeast } from "@cellwarden/config";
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
  const read = (secret: Secret, leastLength = 1): string =>
    reveal(secret, "snmp", settings, textOfAtLeast(leastLength));
  const users = settings.users.map(({ name, auth, authPassword, privacyPassword }) => ({
    name,
    level: privacyPassword ? snmp.SecurityLevel.authPriv : snmp.SecurityLevel.authNoPriv,
    authProtocol: snmp.AuthProtocols[auth],
    authKey: read(authPassword, MIN_PASSWORD_LENGTH),
    privProtocol: snmp.PrivProtocols.aes,
    privKey: privacyPassword && read(privacyPassword, MIN_PASSWORD_LENGTH),
  }));
  // Managers remember the engine id, so it must outlast a restart.
  const fingerprint = createHash("sha256").update(`${hostname()}/${upsPackId}`).digest("hex").slice(0, 16);
  return {
    engineId: settings.engineId ?? ENGINE_ID_PREFIX + fingerprint,
    community: settings.community && read(settings.community),
    users,
    receivers: settings.traps.flatMap(({ host, port, community, user }) => {
      const identity = community ? read(community) : users.find(({ name }) => name === user);
      return identity ? { host, port, identity } : [];
    }),
  };
}
