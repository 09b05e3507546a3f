import { brokerAddressSchema, loadGateway } from "@cellwarden/config";
import { isBank } from "@cellwarden/config/bank";
import { type GatewayOptions, overrideOf, serve, withNats } from "@cellwarden/gateway";
import { DEMO_KEYS, demoGateway, demoWithPast } from "@cellwarden/gateway/demo";
import { InputError } from "@cellwarden/input";
import { createLog } from "@cellwarden/runtime";
import type { Command } from "commander";
import { fileWarnings } from "../file-warnings.ts";
import { withGatewayOptions } from "../gateway-options.ts";
import { withLoggingOptions } from "../logging-options.ts";
import { port } from "../options.ts";
import { describeSimulated } from "../output.ts";

interface DemoOptions extends GatewayOptions {
  readonly history: boolean;
  readonly modbusPort?: number;
  readonly snmpPort?: number;
  readonly mqtt?: string;
  readonly dnp3Port?: number;
}

export function register(program: Command): void {
  const command = program
    .command("demo")
    .description("Run a simulated pack with all services")
    .argument("[file]", "ev, ess, ups, sbox, leaf-store, bank, a pack file or a gateway file", "ev");
  withLoggingOptions(withGatewayOptions(command))
    .option("--modbus-port <port>", "serve SunSpec Modbus on loopback", port)
    .option("--snmp-port <port>", "serve SNMP on loopback, to the community public", port)
    .option("--dnp3-port <port>", "serve DNP3 on loopback, as address 10 to master 1", port)
    .option("--mqtt <url>", "publish to this broker, such as mqtt://127.0.0.1:1883", brokerAddress)
    .option("--no-history", "start an example pack without its simulated past")
    .action(demo);
}

// Commander's own error would quote the address, with any password in it.
function brokerAddress(url: string): string {
  const [problem] = brokerAddressSchema.safeParse(url).error?.issues ?? [];
  if (problem) throw new InputError(`--mqtt ${problem.message}`);
  return url;
}

async function demo(name: string, options: DemoOptions): Promise<void> {
  const { modbusPort, snmpPort, dnp3Port, dataDir } = options;
  const exampleKeys = DEMO_KEYS.get(name);
  const config = loadGateway([name], {
    ...overrideOf(options),
    ...exampleKeys,
    modbus: modbusPort === undefined ? undefined : { host: "127.0.0.1", port: modbusPort },
    snmp: snmpPort === undefined ? undefined : { host: "127.0.0.1", port: snmpPort, community: "public" },
    mqtt: options.mqtt === undefined ? undefined : { url: options.mqtt },
    dnp3: dnp3Port === undefined ? undefined : { host: "127.0.0.1", port: dnp3Port },
  });
  const { packs } = config;
  for (const warning of fileWarnings(config)) createLog("files").warn(warning);
  const bank = packs.find(isBank);
  const next = packs.some(({ mode, contactors }) => mode === "control" && !contactors?.autoClose)
    ? `The contactors start open. Close them in the dashboard, or with \`cellwarden contactors close${bank ? ` --pack ${bank.id}` : ""}\`.`
    : "Watch it in the dashboard, or with `cellwarden status --watch`.";
  const gatewayOf = exampleKeys && options.history ? demoWithPast : demoGateway;
  await serve(await gatewayOf(withNats(config, options), dataDir), [
    `${describeSimulated(packs)}; Ctrl-C ends it.`,
    next,
  ]);
}
