import { existsSync, readdirSync } from "node:fs";
import { basename, dirname, extname, isAbsolute, join } from "node:path";
import { assetPath, InputError, readYaml } from "@cellwarden/input";
import { z } from "zod";
import { type Database, loadDbc } from "../dbc/index.ts";
import { Binder, listNames, Mismatch } from "./binder.ts";
import { ProfileMessage } from "./profile-message.ts";
import type { Quantity } from "./quantity.ts";
import { type MessageSettings, profileSchema } from "./schema.ts";

const SHIPPED = "packages/can/profiles";

/** Describes a pack's CAN traffic: a DBC, and which of its signals are which quantities. */
export interface Profile {
  readonly name: string;
  readonly file: string;
  readonly database: Database;
  readonly warnings: readonly string[];
  /** Defaults for a pack file, which the configuration checks. */
  readonly pack: unknown;
  readonly messages: readonly ProfileMessage[];
}

/** Whether every pack of this profile sends at least one of the quantities. */
export function promises({ messages }: Profile, ...quantities: Quantity[]): boolean {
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

/** Takes the name of a shipped profile, or the path of a profile file. */
export function loadProfile(nameOrFile: string): Profile {
  const file = findFile(nameOrFile);
  // Binding runs inside the schema, so that a mismatch with the DBC names its line too.
  const schema = profileSchema.transform(({ dbc, pack, messages }, context): Profile => {
    try {
      const database = loadDbcBeside(file, dbc);
      return {
        name: basename(file, extname(file)),
        file,
        database,
        warnings: database.warnings,
        pack,
        messages: Object.entries(messages).map(([name, settings]) => bindMessage(database, name, settings)),
      };
    } catch (error) {
      if (!(error instanceof Mismatch)) throw error;
      context.issues.push({ code: "custom", message: error.message, path: [...error.path], input: dbc });
      return z.NEVER;
    }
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

function bindMessage(database: Database, name: string, settings: MessageSettings): ProfileMessage {
  const path = ["messages", name];
  const message = database.findMessage(name);
  if (!message)
    throw new Mismatch(`the DBC has no such message; ${listNames(database.messages, name)}`, path);
  return new ProfileMessage(settings, new Binder(message, path));
}
