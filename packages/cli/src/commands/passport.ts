import { JobFailed, writeText } from "@cellwarden/input";
import { passportOf } from "@cellwarden/lifetime";
import type { Command } from "commander";
import { type ClientOptions, withClientOptions } from "../client/index.ts";
import { lifetimeRecord } from "../lifetime/lifetime-record.ts";
import { printJson, warn } from "../output.ts";

export function register(program: Command): void {
  const command = program
    .command("passport")
    .description("Write the lifetime record as JSON, in IDTA's Product Condition format")
    .option("--out <file>", "write this file, in place of standard output");
  withClientOptions(command).action(async (options: ClientOptions & { out?: string }) => {
    const record = await lifetimeRecord(options);
    const passport = passportOf(record);
    if (!passport) throw new JobFailed("the format requires a state of charge, and none is known yet");
    if (record.simulated) warn("this record is simulated");
    if (options.out === undefined) printJson(passport);
    else writeText(options.out, `${JSON.stringify(passport, null, 2)}\n`);
  });
}
