import { existsSync, readdirSync, statSync } from "node:fs";
import { join } from "node:path";
import type { GatewaySettings } from "@cellwarden/config";
import { InputError } from "@cellwarden/input";
import { createLog } from "@cellwarden/runtime";
import { Access } from "@cellwarden/telematics/access";
import { type Finding, failed, ok, warning } from "./check.ts";

/** Whether the servers would find the credentials that their settings need, in this data folder. */
export function checkAccess(dataDir: string, settings: GatewaySettings): Finding[] {
  const access = new Access({ settings, dataDir, log: createLog("access") });
  const mend = `As the gateway's own user, run \`cellwarden credentials init --dir ${access.folder}\`.`;
  const findings = (["grpc", "http"] as const).flatMap((section) => {
    const { host, tls } = settings[section];
    try {
      return access.tlsFor(section, host, tls !== false)
        ? ok(`${section} has its TLS files in ${access.folder}`)
        : [];
    } catch (error) {
      if (error instanceof InputError) return failed(error.message, mend);
      throw error;
    }
  });
  return [...findings, ...checkOwner(dataDir, access.folder)];
}

// Credentials that were made with sudo read well here, and not in the gateway.
function checkOwner(dataDir: string, folder: string): Finding[] {
  if (process.getuid?.() !== 0 || !existsSync(dataDir) || !existsSync(folder)) return [];
  const { uid } = statSync(dataDir);
  const isClosedTo = (path: string): boolean => {
    const file = statSync(path, { throwIfNoEntry: false });
    return file !== undefined && uid !== 0 && file.uid !== uid && (file.mode & 0o044) === 0;
  };
  const closed = [folder, ...readdirSync(folder).map((name) => join(folder, name))].find(isClosedTo);
  if (!closed) return [];
  return [
    warning(
      `the owner of ${dataDir} cannot read ${closed}`,
      `Run \`chown -R --reference=${dataDir} ${folder}\`.`,
    ),
  ];
}
