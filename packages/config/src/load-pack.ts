import { dirname, resolve } from "node:path";
import { factsOf } from "@cellwarden/battery/chemistry";
import { loadProfile, type Profile, profileNames } from "@cellwarden/can/profile";
import { assetPath, checkData, InputError, readYaml } from "@cellwarden/input";
import { z } from "zod";
import { SECTIONS } from "./functions.ts";
import type { Pack } from "./pack.ts";
import { NATIVE_PROFILE, type PackFile, packFileSchema } from "./schema.ts";
import type { Problem } from "./section.ts";
import { checkLimits, resolveLimits } from "./sections/limits.ts";
import { checkTiming, resolveTiming } from "./sections/timing.ts";

export const EXAMPLE_PACKS = ["ev", "ess", "ups"] as const;

type Keys = Record<string, unknown>;

/** Reads a pack file, or an example pack by its name. Each override is laid over the file's keys. */
export function loadPack(nameOrFile: string, ...overrides: (Keys | undefined)[]): Pack {
  const isExample = EXAMPLE_PACKS.some((name) => name === nameOrFile);
  const file = isExample ? assetPath(`deploy/packs/${nameOrFile}.yaml`) : nameOrFile;
  return readYaml(file, packSchema(file, overrides));
}

/** The pack that a profile describes by itself, in monitor mode. */
export function packFromProfile(nameOrFile: string, override: Keys = {}): Pack {
  const { name, file } = loadProfile(nameOrFile);
  const profile = profileNames().includes(nameOrFile) ? nameOrFile : resolve(file);
  return checkData(
    { id: name.replace(/[^\w-]/g, "-").slice(0, 64), profile },
    file,
    packSchema(file, [override]),
  );
}

const isKeys = (value: unknown): value is Keys =>
  typeof value === "object" && value !== null && !Array.isArray(value);

/** Later keys win, mappings merge, and `null` takes a key out, as a section left empty in YAML does. */
export function mergeKeys(...layers: unknown[]): Keys {
  const merged = new Map<string, unknown>();
  for (const [key, value] of layers.filter(isKeys).flatMap(Object.entries)) {
    if (value === null) merged.delete(key);
    else if (value !== undefined) merged.set(key, isKeys(value) ? mergeKeys(merged.get(key), value) : value);
  }
  return Object.fromEntries(merged);
}

function packSchema(file: string, overrides: readonly (Keys | undefined)[]): z.ZodType<Pack> {
  return z
    .record(z.string(), z.unknown(), "expected keys such as id and cells")
    .transform((keys, context) => {
      const source = mergeKeys(keys, ...overrides);
      const profile = profileOf(source.profile, file);
      if (profile instanceof InputError) {
        context.issues.push({ code: "custom", path: ["profile"], message: profile.message, input: keys });
        return z.NEVER;
      }
      const isNative = (source.profile ?? NATIVE_PROFILE) === NATIVE_PROFILE;
      const parsed = packFileSchema.safeParse(mergeKeys(profile.pack, source), {
        error: (issue) => (issue.input === undefined ? "missing" : undefined),
      });
      const pack = parsed.success
        ? resolvePack(parsed.data, { file, source, profile, native: isNative })
        : undefined;
      for (const issue of parsed.error?.issues ?? []) context.issues.push({ ...issue, input: keys } as never);
      for (const { path, message } of pack ? problemsOf(pack) : []) {
        context.issues.push({ code: "custom", path: [...path], message, input: keys });
      }
      return pack ?? z.NEVER;
    });
}

function profileOf(key: unknown, packFile: string): Profile | InputError {
  const name = typeof key === "string" && key !== "" ? key : NATIVE_PROFILE;
  try {
    return loadProfile(/[./]/.test(name) ? resolve(dirname(packFile), name) : name);
  } catch (error) {
    if (error instanceof InputError) return error;
    throw error;
  }
}

function resolvePack(given: PackFile, origin: Pick<Pack, "file" | "source" | "profile" | "native">): Pack {
  const cells = {
    resistanceOhm: factsOf(given.cells.chemistry).ohmAh / given.cells.capacityAh,
    ...given.cells,
    perModule: Math.min(given.cells.perModule, given.cells.inSeries),
  };
  return {
    ...given,
    ...origin,
    name: given.name ?? given.id,
    cells,
    limits: resolveLimits(given.limits, cells),
    timing: resolveTiming(given.timing, origin.native ? undefined : origin.profile),
  };
}

function problemsOf(pack: Pack): Problem[] {
  return [
    ...(pack.mode === "control" ? checkControl(pack) : []),
    ...checkLimits(pack.limits),
    ...checkTiming(pack.timing),
    ...Object.values(SECTIONS).flatMap((section) => section.check?.(pack) ?? []),
  ];
}

// With fewer samples than this, a sound precharge cannot be told from a shorted resistor.
const SAMPLES_PER_TIME_CONSTANT = 5;

function checkControl({ native, contactors, timing }: Pack): Problem[] {
  if (!native) return [{ path: ["mode"], message: "only a pack with the native profile can be controlled" }];
  if (!contactors) return [{ path: ["contactors"], message: "missing, and control mode needs it" }];
  const timeConstantS = contactors.prechargeOhm * contactors.linkCapacitanceF;
  const leastS = SAMPLES_PER_TIME_CONSTANT * timing.periodS.fast;
  if (timeConstantS >= leastS) return [];
  const message = `the precharge's time constant of ${timeConstantS} s is too short to watch; it needs ${leastS} s, or a shorter timing.fastS`;
  return [{ path: ["contactors", "prechargeOhm"], message }];
}
