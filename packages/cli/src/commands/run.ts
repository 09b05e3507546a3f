import { type GatewayConfig, gatewayFromProfile, loadGateway, NO_POLLING } from "@cellwarden/config";
import {
  checkSources,
  type FrameSource,
  Gateway,
  type GatewayOptions,
  overrideOf,
  SERVICE_NAMES,
  type ServiceName,
  serve,
  withNats,
} from "@cellwarden/gateway";
import { InputError } from "@cellwarden/input";
import { createLog } from "@cellwarden/runtime";
import { type Command, InvalidArgumentError, Option } from "commander";
import { fileWarnings } from "../file-warnings.ts";
import { withGatewayOptions } from "../gateway-options.ts";
import { withLogOptions } from "../log-options.ts";
import { withLoggingOptions } from "../logging-options.ts";
import { positiveNumber, variantOption } from "../options.ts";

interface RunOptions extends GatewayOptions, FrameSource {
  readonly profile?: string;
  readonly variant?: string;
  readonly interface?: string;
  readonly only?: ServiceName[];
}

export function register(program: Command): void {
  const command = program
    .command("run")
    .description("Run the live services on a CAN interface or a log")
    .argument("[files...]", "a gateway file, pack files, or the examples ev, ess, ups, sbox and leaf-store")
    .option("--profile <name|file>", "watch the pack that this profile describes, with no pack file")
    .addOption(variantOption())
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
  withLoggingOptions(withGatewayOptions(withLogOptions(command))).action(run);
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
  const config = withNats(configOf(files, options), options);
  const { settings, packs } = config;
  const services = options.only ?? SERVICE_NAMES;
  if (services.includes("can-bridge")) checkSources(packs, options);
  else if (settings.nats.servers.length === 0)
    throw new InputError("without the bridge, give --nats to reach the one that runs");
  for (const warning of fileWarnings(config)) createLog("files").warn(warning);

  let fail: (error: unknown) => void = () => undefined;
  const failed = new Promise<void>((_, reject) => {
    fail = reject;
  });
  // A recording has no contactors to guard, and in one process it cannot outrun the slowest service.
  const guardsSafetyPath = options.log === undefined;
  const plan = {
    settings,
    packs,
    services,
    dataDir: options.dataDir,
    source: options,
    guardsSafetyPath,
    fail,
  };
  const hint =
    "The packs stay silent until `cellwarden simulator` runs with the same file and --data-dir or --nats.";
  await serve(new Gateway(plan), options.simulated && services.includes("can-bridge") ? [hint] : [], failed);
}

function configOf(files: string[], options: RunOptions): GatewayConfig {
  // A recording obeys no command.
  const override = {
    ...overrideOf(options),
    interface: options.interface,
    ...(options.log && { mode: "monitor", polling: NO_POLLING }),
  };
  if (files.length > 0 && options.profile) throw new InputError("give pack files or --profile, not both");
  if (options.variant && !options.profile)
    throw new InputError("--variant goes with --profile; a pack file has the key variant");
  if (files.length > 0) return loadGateway(files, override);
  if (options.profile) return gatewayFromProfile(options.profile, { ...override, variant: options.variant });
  throw new InputError("give a pack file (`cellwarden init` writes one), a gateway file or --profile");
}
