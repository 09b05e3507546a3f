import { rmSync, writeFileSync } from "node:fs";
import { basename, dirname, extname, relative, resolve } from "node:path";
import { CHEMISTRIES, type Chemistry } from "@cellwarden/battery/chemistry";
import { loadProfile, profileNames } from "@cellwarden/can/profile";
import { loadPack, type PackChoices, packTemplate } from "@cellwarden/config";
import { canInterfaces } from "@cellwarden/gateway";
import { fileError, InputError } from "@cellwarden/input";
import { type Command, Option } from "commander";
import { integerBetween, numberBetween, variantOption } from "../options.ts";

interface InitOptions extends Pick<PackChoices, "mode" | "profile" | "variant" | "interface"> {
  readonly id?: string;
  readonly chemistry?: Chemistry;
  readonly cells?: number;
  readonly capacity?: number;
}

const USUAL_CELLS = { chemistry: "lfp", inSeries: 16, capacityAh: 100 } as const;

export function register(program: Command): void {
  program
    .command("init")
    .description("Write a commented pack file to start from")
    .argument("[file]", "the file to write; one that exists is never replaced", "pack.yaml")
    .option("--id <id>", "the pack's id (default: the file's name)")
    .option("--profile <name|file>", "what the pack's frames mean", "native")
    .addOption(variantOption())
    .addOption(
      new Option("--chemistry <name>", "of the cells; by default the profile's, or lfp").choices(CHEMISTRIES),
    )
    .option("--cells <count>", "cells in series (default: the profile's, or 16)", integerBetween(1, 600))
    .option("--capacity <Ah>", "of one cell (default: the profile's, or 100)", numberBetween(0.01, 1e6))
    .option("--interface <name>", "the SocketCAN interface (default: this machine's, if it has just one)")
    .addOption(
      new Option("--mode <mode>", "whether to drive the contactors")
        .choices(["monitor", "control"])
        .default("monitor"),
    )
    .action(init);
}

function init(file: string, options: InitOptions): void {
  const content = packTemplate(choicesOf(file, options));
  try {
    writeFileSync(file, content, { flag: "wx" });
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== "EEXIST") throw fileError(file, error);
    throw new InputError("this file exists, and is left as it is; name another", { file });
  }
  try {
    loadPack(resolve(file));
  } catch (error) {
    rmSync(file);
    if (!(error instanceof InputError)) throw error;
    throw new InputError(
      `nothing was written: ${error.message.replaceAll(resolve(file), "").replace(/^(:\d+)?: /gm, "")}`,
    );
  }
  console.log(
    `Wrote ${file}. Put your cells' figures in it, then check it with \`cellwarden doctor ${file}\`.`,
  );
}

function choicesOf(file: string, options: InitOptions): PackChoices {
  const profile = loadProfile(options.profile, { variant: options.variant });
  const { variant, variants } = profile;
  if (variant === undefined && variants.length > 0)
    throw new InputError(`say which pack this is, with --variant (${variants.join(", ")})`);
  const told = (profile.pack ?? {}) as { cells?: Partial<PackChoices>; limits?: Partial<PackChoices> };
  const cells = { ...USUAL_CELLS, ...told.cells };
  const capacityAh = options.capacity ?? cells.capacityAh;
  const present = canInterfaces();
  return {
    id:
      options.id ??
      basename(file, extname(file))
        .replace(/[^\w-]/g, "-")
        .slice(0, 64),
    mode: options.mode,
    profile: profileNames().includes(options.profile)
      ? options.profile
      : `./${relative(dirname(file), profile.file)}`,
    variant,
    variants,
    polling: profile.diagnostics && { hasKeepAlive: profile.diagnostics.keepAlive.length > 0 },
    interface: options.interface ?? (present.length === 1 ? present[0] : undefined),
    chemistry: options.chemistry ?? cells.chemistry,
    inSeries: options.cells ?? cells.inSeries,
    capacityAh,
    chargeCurrentA: told.limits?.chargeCurrentA ?? capacityAh / 2,
    dischargeCurrentA: told.limits?.dischargeCurrentA ?? capacityAh,
  };
}
