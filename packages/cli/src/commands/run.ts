import { loadPack, type Pack } from "@cellwarden/config";
import { InputError } from "@cellwarden/input";
import { type Command, InvalidArgumentError, Option } from "commander";
import { Gateway } from "../cluster/gateway.ts";
import {
  type GatewayOptions,
  natsServersOf,
  overrideOf,
  withGatewayOptions,
} from "../cluster/gateway-options.ts";
import { type LogFlags, withLogOptions } from "../cluster/log-options.ts";
import { serve } from "../cluster/serve.ts";
import { type LinkFactory, SERVICE_NAMES, type ServiceName } from "../cluster/services.ts";
import { positiveNumber } from "../options.ts";
import { warn } from "../output.ts";
import { profilePack } from "../profile-pack.ts";

interface RunOptions extends GatewayOptions, LogFlags {
  readonly profile?: string;
  readonly interface?: string;
  readonly log?: string;
  readonly speed: number;
  readonly loop?: boolean;
  readonly simulated?: boolean;
  readonly only?: ServiceName[];
}

export function register(program: Command): void {
  const command = program
    .command("run")
    .description("Run the live services on a CAN interface or a log")
    .argument("[packs...]", "pack files, or the examples ev, ess and ups")
    .option("--profile <name|file>", "watch the pack that this profile describes, with no pack file")
    .option("--interface <name>", "the SocketCAN interface, in place of the pack file's")
    .addOption(new Option("--log <file>", "play a recording, in monitor mode").conflicts("interface"))
    .option("--speed <factor|max>", "how fast the log plays", speed, 1)
    .option("--loop", "play the log again and again")
    .addOption(
      new Option("--simulated", "take frames from `cellwarden simulator` over NATS").conflicts([
        "interface",
        "log",
      ]),
    )
    .option(
      "--only <services>",
      `run only these, separated by commas: ${SERVICE_NAMES.join(", ")}`,
      serviceNames,
    );
  withGatewayOptions(withLogOptions(command)).action(run);
}

function speed(text: string): number {
  return text === "max" ? Number.POSITIVE_INFINITY : positiveNumber(text);
}

function serviceNames(text: string): ServiceName[] {
  return text.split(",").map((name) => {
    const known = SERVICE_NAMES.find((each) => each === name.trim());
    if (!known) throw new InvalidArgumentError(`${name} is none of ${SERVICE_NAMES.join(", ")}.`);
    return known;
  });
}

async function run(files: string[], options: RunOptions): Promise<void> {
  const packs = packsOf(files, options);
  const services = options.only ?? SERVICE_NAMES;
  const natsServers = natsServersOf(options, packs[0]);
  if (services.includes("can-bridge")) checkSources(packs, options);
  else if (natsServers.length === 0)
    throw new InputError("without the bridge, give --nats to reach the one that runs");
  for (const warning of new Set(packs.flatMap(({ profile }) => profile.warnings))) warn(warning);

  let fail: (error: unknown) => void = () => undefined;
  const failed = new Promise<void>((_, reject) => {
    fail = reject;
  });
  const linkFor = linkFactory(options, (error) => fail(error));
  await serve(new Gateway({ packs, services, natsServers, dataDir: options.dataDir, linkFor }), [], failed);
}

function packsOf(files: string[], options: RunOptions): [Pack, ...Pack[]] {
  // A recording obeys no command.
  const override = { ...overrideOf(options), interface: options.interface, mode: options.log && "monitor" };
  const [first, ...rest] = files.map((file) => loadPack(file, override));
  if (first && options.profile) throw new InputError("give pack files or --profile, not both");
  if (first) return [first, ...rest];
  if (options.profile) return [profilePack(options.profile, override)];
  throw new InputError("give a pack file (`cellwarden init` writes one) or --profile");
}

function checkSources(packs: readonly Pack[], { log, loop, simulated }: RunOptions): void {
  if (log !== undefined && packs.length > 1) throw new InputError("a log feeds one pack");
  if (log === "-" && loop) throw new InputError("standard input cannot be played again; leave out --loop");
  if (log !== undefined || simulated) return;
  for (const [at, pack] of packs.entries()) {
    if (!pack.interface)
      throw new InputError("no source of frames; set interface, or give --interface or --log", pack);
    if (packs.slice(0, at).some((other) => other.interface === pack.interface)) {
      throw new InputError(`interface: another pack is already on ${pack.interface}`, pack);
    }
  }
}

function linkFactory(options: RunOptions, fail: (error: unknown) => void): LinkFactory {
  return async (pack, { bus, log }) => {
    const { LogLink, NatsLink, SocketLink } = await import("@cellwarden/can-bridge");
    const file = options.log;
    if (file === undefined) {
      return options.simulated || !pack.interface
        ? new NatsLink(pack.id, bus)
        : new SocketLink(pack, pack.interface, log);
    }
    const { readLog } = await import("@cellwarden/can/log");
    return new LogLink({
      read: () => readLog(file, { onProblem: log.warn, bus: options.bus, timeUnit: options.timeUnit }),
      speed: options.speed,
      loop: options.loop === true,
      drain: () => bus.flush(),
      onEnd: (error) =>
        error ? fail(error) : log.info("the log has ended; its last values are kept, as stale"),
    });
  };
}
