import { InputError } from "@cellwarden/input";
import { Restriction } from "@cellwarden/proto";
import { type Command, Option } from "commander";
import { type ClientOptions, sendCommand, withClientOptions } from "../client/index.ts";
import { wholeSeconds } from "../history/time-option.ts";
import { finiteNumber } from "../options.ts";

interface RestrictOptions extends ClientOptions {
  readonly charge?: number;
  readonly discharge?: number;
  readonly socMin?: number;
  readonly socMax?: number;
  readonly for?: number;
  readonly name?: string;
  readonly lift?: true | string;
}

export function register(program: Command): void {
  const lift = new Option("--lift [holder]", "end your restrictions early, or those of another holder");
  const command = program
    .command("restrict")
    .description("Lower a pack's current limits, or narrow its charge window, for a time")
    .option("--charge <amperes>", "the most charging current", finiteNumber)
    .option("--discharge <amperes>", "the most discharging current", finiteNumber)
    .option("--soc-min <percent>", "discharge no further than this", finiteNumber)
    .option("--soc-max <percent>", "charge no further than this", finiteNumber)
    .option("--for <time>", "how long, such as 90s, 15m or 8h; at most a day", wholeSeconds)
    .option("--name <name>", "keeps it apart from your other restrictions")
    .addOption(lift.conflicts(["charge", "discharge", "socMin", "socMax", "for"]));
  withClientOptions(command).action(restrict);
}

async function restrict(options: RestrictOptions): Promise<void> {
  const { name, lift } = options;
  if (lift !== undefined) {
    const restriction = Restriction.create({ name, holder: lift === true ? "" : lift });
    return sendCommand(options, { action: "lift-restriction", restriction });
  }
  if (options.for === undefined) throw new InputError("say how long with --for, such as --for 15m");
  const restriction = Restriction.create({
    name,
    chargeCurrentA: options.charge,
    dischargeCurrentA: options.discharge,
    socMinPercent: options.socMin,
    socMaxPercent: options.socMax,
    durationS: options.for,
  });
  return sendCommand(options, { action: "restrict", restriction });
}
