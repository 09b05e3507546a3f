import type { GatewayConfig, Pack } from "@cellwarden/config";
import { warn } from "./output.ts";

/** Prints what is doubtful in a pack's files, and hands the pack on. */
export function withWarnings(pack: Pack): Pack {
  for (const warning of warningsOf(pack)) warn(warning);
  return pack;
}

/** What is doubtful in a gateway's files. Packs may share a file, and each warning is given once. */
export function fileWarnings({ packs, warnings }: GatewayConfig): Set<string> {
  return new Set([...warnings, ...packs.flatMap(warningsOf)]);
}

function warningsOf({ warnings, profile }: Pack): string[] {
  return [...warnings, ...profile.warnings];
}
