import { existsSync, readdirSync } from "node:fs";
import { basename, dirname, extname, isAbsolute, join } from "node:path";
import { assetPath, checkWithin, InputError, readYaml } from "@cellwarden/input";
import { z } from "zod";
import { Commands } from "../commands/commands.ts";
import { type Database, loadDbc } from "../dbc/index.ts";
import { Diagnostics } from "../isotp/diagnostics.ts";
import { bindMessages } from "./bind-messages.ts";
import { Mismatch } from "./binder.ts";
import type { ProfileMessage } from "./profile-message.ts";
import type { Quantity } from "./quantity.ts";
import { addressSchema, profileSchema } from "./schema.ts";
import { layOver, variantName, variantsSchema } from "./variants.ts";

const SHIPPED = "packages/can/profiles";

/** Describes a pack's CAN traffic: a DBC, and which of its signals are which quantities. */
export interface Profile {
  readonly name: string;
  readonly file: string;
  readonly variants: readonly string[];
  /** The one that was chosen, or else the default. Without either, the profile is what its variants have in common. */
  readonly variant: string | undefined;
  readonly database: Database;
  readonly warnings: readonly string[];
  /** Defaults for a pack file, which the configuration checks. */
  readonly pack: unknown;
  readonly messages: readonly ProfileMessage[];
  readonly diagnostics: Diagnostics | undefined;
  readonly commands: Commands | undefined;
}

/** What a pack file may choose about its profile. */
export const choicesSchema = z.object({ variant: variantName.optional(), ...addressSchema.shape });

export type ProfileChoices = z.output<typeof choicesSchema>;

/** Whether every pack of this profile sends at least one of the quantities. */
export function promises({ messages }: Pick<Profile, "messages">, ...quantities: Quantity[]): boolean {
  return messages.some(({ mappings }) =>
    mappings.some(({ quantity, isOptional }) => !isOptional && quantities.includes(quantity)),
  );
}

export function profileNames(): string[] {
  return readdirSync(assetPath(SHIPPED))
    .filter((file) => extname(file) === ".yaml")
    .map((file) => basename(file, ".yaml"))
    .sort();
}

/** Takes the name of a shipped profile, or the path of a profile file. `port` is as in a frame. */
export function loadProfile(nameOrFile: string, choices: ProfileChoices = {}, port?: number): Profile {
  const file = findFile(nameOrFile);
  const name = basename(file, extname(file));
  const databases = new Map<string, Database>();
  // Binding runs inside the schema, so that a mismatch with the DBC names its line too.
  const boundSchema = (chosen: ProfileChoices): z.ZodType<Omit<Profile, "variant" | "variants">> =>
    profileSchema.transform(
      ({ dbc, pack, messages, diagnostics: asked, commands: told, ...own }, context) => {
        try {
          const database = databases.get(dbc) ?? loadDbcBeside(file, dbc);
          databases.set(dbc, database);
          const { idOffset = own.idOffset, sourceAddress = own.sourceAddress } = chosen;
          const bound = bindMessages(database, messages, { idOffset, sourceAddress }, port);
          if (sourceAddress !== undefined && !bound.some(({ ids }) => ids.extended))
            throw new Mismatch("is for J1939, and this profile reads no 29-bit id", ["sourceAddress"]);
          // At the ids as they are written, a pack that has been moved would get the cells of the one that has not.
          const isMoved = (idOffset ?? 0) !== (own.idOffset ?? 0) || sourceAddress !== own.sourceAddress;
          const diagnostics = asked && !isMoved ? new Diagnostics(asked, port) : undefined;
          const commands = told && new Commands(told, bound, idOffset ?? 0);
          return {
            name,
            file,
            database,
            warnings: database.warnings,
            pack,
            messages: bound,
            diagnostics,
            commands,
          };
        } catch (error) {
          if (!(error instanceof Mismatch)) throw error;
          context.issues.push({ code: "custom", message: error.message, path: [...error.path], input: dbc });
          return z.NEVER;
        }
      },
    );
  const schema = variantsSchema.transform(({ variants, defaultVariant, ...common }, context): Profile => {
    const { variant = defaultVariant } = choices;
    const names = Object.keys(variants);
    if (variant !== undefined && !names.includes(variant))
      throw new InputError(`${name} has no variant ${variant}; it has ${names.join(", ") || "none"}`);
    let profile = checkWithin(context, common, boundSchema(variant === undefined ? choices : {}));
    // Every variant is checked, so that a mistake shows before someone chooses it.
    for (const [each, keys] of Object.entries(variants)) {
      if (context.issues.length > 0) break;
      const bound = checkWithin(context, layOver(common, keys), boundSchema(each === variant ? choices : {}));
      for (const issue of context.issues)
        Object.assign(issue, { path: ["variants", each, ...(issue.path ?? [])] });
      if (each === variant) profile = bound;
    }
    return profile ? { ...profile, variants: names, variant } : z.NEVER;
  });
  return readYaml(file, schema);
}

function findFile(nameOrFile: string): string {
  const names = profileNames();
  if (names.includes(nameOrFile)) return assetPath(join(SHIPPED, `${nameOrFile}.yaml`));
  if (extname(nameOrFile).toLowerCase() === ".dbc") {
    throw new InputError("a profile is a YAML file that names a DBC; see docs/profiles.md", {
      file: nameOrFile,
    });
  }
  if (existsSync(nameOrFile) || /[./\\]/.test(nameOrFile)) return nameOrFile;
  throw new InputError(`there is no profile ${nameOrFile}; give a YAML file or one of ${names.join(", ")}`);
}

function loadDbcBeside(profileFile: string, dbc: string): Database {
  const file = isAbsolute(dbc) ? dbc : join(dirname(profileFile), dbc);
  if (!existsSync(file)) throw new Mismatch(`there is no file ${file}`, ["dbc"]);
  return loadDbc(file);
}
