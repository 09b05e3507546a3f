import {
  type GatewayOutline,
  type GatewaySettings,
  gatewayFromProfile,
  interfacesOf,
  loadPack,
  outlineGateway,
  type Pack,
} from "@cellwarden/config";
import { isBank } from "@cellwarden/config/bank";
import { InputError } from "@cellwarden/input";
import { type Finding, failed, ok, warning } from "./check.ts";

export interface FileFlags {
  /** It takes the place of the files. */
  readonly profile?: string;
  readonly interface?: string;
}

export interface CheckedFiles {
  readonly findings: Finding[];
  /** Those that could be read. */
  readonly packs: Pack[];
  readonly settings?: GatewaySettings;
}

export function checkFiles(files: readonly string[], { profile, interface: name }: FileFlags): CheckedFiles {
  const findings: Finding[] = [];
  const packs: Pack[] = [];
  const override = { interface: name };
  function attempt<T>(read: () => T): T | undefined {
    try {
      return read();
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      findings.push(
        failed(error.message, "Correct it, or have `cellwarden init` write a commented file to start from."),
      );
      return undefined;
    }
  }

  const outline = attempt(() =>
    profile ? outlineProfile(profile, override) : outlineGateway(files, override),
  );
  const members =
    outline?.members ??
    files
      .slice(1)
      .map((file) => ({ name: file, read: () => ({ pack: loadPack(file, override), warnings: [] }) }));
  for (const member of members) {
    const { pack, warnings = [] } = attempt(member.read) ?? {};
    if (!pack) continue;
    findings.push(
      ...checkPack(member.name, pack, packs),
      ...warnings.map((each) => warning(each, "Move these sections there.")),
    );
    packs.push(pack);
  }
  const withBanks = packs.length === members.length ? attempt(() => outline?.addBanks?.(packs)) : undefined;
  for (const { id, strings, mode } of withBanks?.filter(isBank) ?? [])
    findings.push(ok(`the bank ${id}: ${strings.length} strings in parallel, in ${mode} mode`));
  return { findings, packs: withBanks ?? packs, settings: outline?.settings };
}

function outlineProfile(name: string, override: Record<string, unknown>): GatewayOutline {
  const { settings, packs } = gatewayFromProfile(name, override);
  return { settings, members: packs.map((pack) => ({ name, read: () => ({ pack, warnings: [] }) })) };
}

function checkPack(name: string, pack: Pack, others: readonly Pack[]): Finding[] {
  const { id, cells, mode, profile } = pack;
  const taken = interfacesOf(pack).filter((each) => each && others.flatMap(interfacesOf).includes(each));
  const clashes = [
    ...(others.some((other) => other.id === id) ? [`id ${id}`] : []),
    ...taken.map((each) => `interface ${each}`),
  ];
  return [
    ok(
      `${name}: ${id}, ${cells.inSeries} ${cells.chemistry} cells of ${cells.capacityAh} Ah, in ${mode} mode`,
    ),
    ...clashes.map((clash) => failed(`${name}: another pack has the ${clash}`, "Give each pack its own.")),
    ...pack.warnings.map((each) => warning(each, "Correct the key, or take it out.")),
    ...profile.warnings.map((each) =>
      warning(each, "Correct the DBC file if this concerns a signal that you use."),
    ),
  ];
}
