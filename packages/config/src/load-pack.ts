import { dirname, resolve } from "node:path";
import { factsOf } from "@cellwarden/battery/chemistry";
import { choicesSchema, loadProfile, profileNames } from "@cellwarden/can/profile";
import {
  assetPath,
  checkData,
  checkWithin,
  InputError,
  locate,
  printable,
  readYaml,
} from "@cellwarden/input";
import { z } from "zod";
import { problemsOf } from "./check-pack.ts";
import { interfacesOf } from "./devices/device.ts";
import { joinProfiles } from "./devices/join-profiles.ts";
import { loadDevices } from "./devices/load-devices.ts";
import { checkDroppedKeys } from "./dropped-keys.ts";
import { type GatewaySettings, settingsSchema, splitSettings } from "./gateway/settings.ts";
import { type Keys, mergeKeys } from "./merge-keys.ts";
import type { Pack } from "./pack.ts";
import { type PackFile, packFileSchema } from "./schema.ts";
import { obeySOf } from "./sections/inverter.ts";
import { resolveLimits } from "./sections/limits.ts";
import { resolveTiming } from "./sections/timing.ts";

export const EXAMPLE_PACKS = ["ev", "ess", "ups", "sbox", "leaf-store"] as const;

/** A pack file may carry a gateway's sections too, so that a lone pack needs no second file. */
export interface PackFileContent {
  readonly pack: Pack;
  readonly settings: GatewaySettings;
  /** The gateway's sections that the file itself has. */
  readonly sections: readonly string[];
}

/** Reads a pack file, or an example pack by its name. Each override is laid over the file's keys. */
export function loadPack(nameOrFile: string, ...overrides: (Keys | undefined)[]): Pack {
  return readPackFile(nameOrFile, ...overrides).pack;
}

export function readPackFile(nameOrFile: string, ...overrides: (Keys | undefined)[]): PackFileContent {
  const file = packPath(nameOrFile);
  return readYaml(file, packSchema(file, overrides));
}

/** The same pack again, from the keys that were read from its file. */
export function remakePack({ file, source }: Pick<Pack, "file" | "source">): Pack {
  return checkData(source, file, packSchema(file, [])).pack;
}

/** Where an example lies, or else the file itself. With `namedIn`, a path is relative to that file. */
export function packPath(nameOrFile: string, namedIn?: string): string {
  if (EXAMPLE_PACKS.some((name) => name === nameOrFile)) return assetPath(`deploy/packs/${nameOrFile}.yaml`);
  return namedIn === undefined ? nameOrFile : resolve(dirname(namedIn), nameOrFile);
}

const PACK_SECTION_EXAMPLE = `pack:
  cells: { chemistry: lfp, inSeries: 16, capacityAh: 100 }
  limits: { chargeCurrentA: 50, dischargeCurrentA: 100 }`;

/** The pack that a profile describes by itself, in monitor mode. */
export function packFromProfile(nameOrFile: string, override?: Keys): Pack {
  return readProfilePack(nameOrFile, override).pack;
}

export function readProfilePack(nameOrFile: string, override?: Keys): PackFileContent {
  const { variant } = checkData(mergeKeys(override), nameOrFile, choicesSchema);
  const { name, file, pack, variants } = loadProfile(nameOrFile, { variant });
  const isShipped = profileNames().includes(nameOrFile);
  if (!pack && !isShipped && (variant || variants.length === 0)) {
    const advice = "Use a pack file that names this profile, or add your figures to it";
    throw new InputError(`does not describe the pack. ${advice}:\n${PACK_SECTION_EXAMPLE}`, { file });
  }
  const keys = {
    id: name.replace(/[^\w-]/g, "-").slice(0, 64),
    profile: isShipped ? nameOrFile : resolve(file),
  };
  return checkData(keys, file, packSchema(file, [override]));
}

export const fileKeys = z.record(z.string(), z.unknown(), "expected keys such as id and cells");

const SECTIONS = [packFileSchema, settingsSchema];

/** Version 1 of the files lets these keys pass, so they are named rather than refused. */
function warnOfDroppedKeys(keys: unknown, file: string, prefix = ""): string[] {
  return checkDroppedKeys(keys, SECTIONS).map(({ path, message }) =>
    locate(printable(`${prefix}${path.join(".")}: ${message}`), { file }),
  );
}

export function packSchema(
  file: string,
  overrides: readonly (Keys | undefined)[],
): z.ZodType<PackFileContent> {
  return fileKeys.transform((keys, context) => {
    const refuse = (path: readonly PropertyKey[], message: string): never => {
      context.issues.push({ code: "custom", path: [...path], message, input: keys });
      return z.NEVER;
    };
    if ("packs" in keys)
      return refuse(["packs"], "only a gateway file lists packs, and a pack file is needed here");
    const given = mergeKeys(keys, ...overrides);
    const devices = loadDevices(context, given, file);
    if (!devices) return z.NEVER;
    const profile = joinProfiles(devices);
    for (const key of Object.keys(mergeKeys(profile.pack)).filter(
      (key) => key in choicesSchema.shape || key === "polling" || key === "devices",
    ))
      refuse(["profile"], `${profile.file}: pack.${key}: belongs in a pack file`);
    const warnings = [
      ...warnOfDroppedKeys(profile.pack, profile.file, "pack."),
      ...warnOfDroppedKeys(keys, file),
      ...overrides.flatMap((override) => warnOfDroppedKeys(override, file, "override.")),
    ];
    const all = splitSettings(mergeKeys(profile.pack, given));
    const parsed = checkWithin(context, all.rest, packFileSchema);
    const settings = checkWithin(context, all.settings, settingsSchema);
    if (!parsed || !settings) return z.NEVER;
    const pack = resolvePack(parsed, { file, source: splitSettings(given).rest, devices, profile, warnings });
    for (const { path, message } of problemsOf(pack)) refuse(path, message);
    const sections = Object.keys(splitSettings(mergeKeys(keys)).settings);
    return { pack, settings: { ...settings, file }, sections };
  });
}

type Origin = Pick<Pack, "file" | "source" | "devices" | "profile" | "warnings">;

function resolvePack(given: PackFile, origin: Origin): Pack {
  const cells = {
    resistanceOhm: factsOf(given.cells.chemistry).ohmAh / given.cells.capacityAh,
    ...given.cells,
    perModule: Math.min(given.cells.perModule, given.cells.inSeries),
  };
  return {
    ...given,
    ...origin,
    name: given.name ?? given.id,
    native: origin.devices.every(({ native }) => native),
    interface: interfacesOf(origin)[0],
    cells,
    limits: resolveLimits(
      { ...(given.inverter && { obeyS: obeySOf(given.inverter) }), ...given.limits },
      cells,
    ),
    timing: resolveTiming(given, origin),
  };
}
