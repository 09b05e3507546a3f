import { existsSync } from "node:fs";
import { assetPath, checkWithin, InputError, locate, readYaml } from "@cellwarden/input";
import { z } from "zod";
import { banksSchema } from "../bank/schema.ts";
import { withBanks } from "../bank/with-banks.ts";
import { checkDroppedKeys } from "../dropped-keys.ts";
import {
  fileKeys,
  type PackFileContent,
  packPath,
  packSchema,
  readPackFile,
  readProfilePack,
} from "../load-pack.ts";
import { type Keys, mergeKeys } from "../merge-keys.ts";
import type { Pack } from "../pack.ts";
import type { Problem } from "../problem.ts";
import { packFileSchema } from "../schema.ts";
import { type GatewaySettings, settingsSchema, splitSettings } from "./settings.ts";

/** A gateway's settings and its packs, whichever kind of file described them. */
export interface GatewayConfig {
  readonly settings: GatewaySettings;
  /** Banks come last, each as one more pack. */
  readonly packs: readonly [Pack, ...Pack[]];
  /** What the files say that has no effect. */
  readonly warnings: readonly string[];
}

/** What one file says about a gateway, before its packs are read. */
export interface GatewayOutline {
  readonly settings: GatewaySettings;
  readonly members: readonly Member[];
  /** Adds the file's banks to its packs, once all of those are read. */
  addBanks?(packs: readonly Pack[]): [Pack, ...Pack[]];
}

/** A pack as its user named it. It is read on demand, so that `doctor` can report on each by itself. */
interface Member {
  readonly name: string;
  read(): { readonly pack: Pack; readonly warnings: readonly string[] };
}

const EXAMPLE_BANK = "bank";

const gatewayFileSchema = settingsSchema.extend({
  version: z.literal(1, "this release reads gateway files of version 1").default(1),
  packs: z
    .array(z.string("expected the name of a pack file").min(1), {
      error: ({ input }) => (input === undefined ? "missing" : "expected a list, such as [a.yaml, b.yaml]"),
    })
    .min(1, "list at least one pack file"),
  banks: banksSchema.default([]),
});

/** Reads one gateway file, or else pack files, of which the first may hold the gateway's sections. */
export function loadGateway(names: readonly string[], override: Keys = {}): GatewayConfig {
  return readPacks(outlineGateway(names, override));
}

/** The gateway of the one pack that a profile describes by itself. */
export function gatewayFromProfile(nameOrFile: string, override?: Keys): GatewayConfig {
  const { pack, settings } = readProfilePack(nameOrFile, override);
  return { settings, packs: [pack], warnings: [] };
}

/** Like `packPath`, with the example that is a gateway file. */
export function gatewayPath(nameOrFile: string, namedIn?: string): string {
  return nameOrFile === EXAMPLE_BANK ? assetPath("deploy/bank/gateway.yaml") : packPath(nameOrFile, namedIn);
}

export function isGateway(nameOrFile: string): boolean {
  return "packs" in readYaml(gatewayPath(nameOrFile), fileKeys);
}

export function outlineGateway(
  [first = "", ...others]: readonly string[],
  override: Keys = {},
): GatewayOutline {
  const file = gatewayPath(first);
  const { settings: settingsOverride, rest: packOverride } = splitSettings(override);
  const eitherKind = fileKeys.transform((keys, context) => {
    if (!isGatewayFile(keys)) return checkWithin(context, keys, packSchema(file, [override])) ?? z.NEVER;
    for (const { path, message } of checkDroppedKeys(keys, [gatewayFileSchema]))
      context.addIssue({ code: "custom", path: [...path], message });
    return checkWithin(context, mergeKeys(keys, settingsOverride), gatewayFileSchema) ?? z.NEVER;
  });
  const content = readYaml(file, eitherKind);
  const member = (name: string): Member => ({
    name,
    read: () => asMember(readPackFile(name, packOverride), file),
  });
  if ("pack" in content) {
    const { pack, settings } = content;
    const own: Member = { name: first, read: () => ({ pack, warnings: [] }) };
    return { settings, members: [own, ...others.map((name) => member(name))] };
  }
  if (others.length > 0)
    throw new InputError("a gateway file comes alone; list the other packs in it", { file });
  const { version: _, packs, banks, ...settings } = content;
  const listed = (name: string): Member => ({
    name,
    read() {
      const path = packPath(name, file);
      if (!existsSync(path)) throw new InputError(`packs: there is no file ${path}`, { file });
      return member(path).read();
    },
  });
  return {
    settings: { ...settings, file },
    members: packs.map(listed),
    addBanks: (read) => withBanks(read, banks, file, (problems) => refuseIn(file, problems)),
  };
}

/** A bank's problems show only once its packs are read, so the file is read again to find their lines. */
function refuseIn(file: string, problems: readonly Problem[]): never {
  const refusal = z.unknown().transform((_, context) => {
    for (const { path, message } of problems) context.addIssue({ code: "custom", path: [...path], message });
    return z.NEVER;
  });
  return readYaml(file, refusal);
}

function readPacks({ settings, members, addBanks }: GatewayOutline): GatewayConfig {
  const read = members.map((member) => member.read());
  const packs = read.map(({ pack }) => pack) as [Pack, ...Pack[]];
  return {
    settings,
    packs: addBanks?.(packs) ?? packs,
    warnings: read.flatMap(({ warnings }) => warnings),
  };
}

// A file that forgot or misspelt `packs` is still told by having no key of a pack.
function isGatewayFile(keys: Keys): boolean {
  const isPackKey = (key: string): boolean => key !== "version" && Object.hasOwn(packFileSchema.shape, key);
  return "packs" in keys || !Object.keys(keys).some(isPackKey);
}

function asMember({ pack, sections }: PackFileContent, settingsFile: string): ReturnType<Member["read"]> {
  const message = `${sections.join(", ")}: not used, because the gateway's settings are those of ${settingsFile}`;
  return { pack, warnings: sections.length > 0 ? [locate(message, pack)] : [] };
}
