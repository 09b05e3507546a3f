import { loadGateway } from "@cellwarden/config";
import { type GatewayOptions, overrideOf, serve, withNats } from "@cellwarden/gateway";
import { demoGateway } from "@cellwarden/gateway/demo";
import { createLog } from "@cellwarden/runtime";
import type { Command } from "commander";
import { fileWarnings } from "../file-warnings.ts";
import { withGatewayOptions } from "../gateway-options.ts";
import { withLoggingOptions } from "../logging-options.ts";
import { port } from "../options.ts";
import { describeSimulated } from "../output.ts";

interface DemoOptions extends GatewayOptions {
  readonly modbusPort?: number;
  readonly snmpPort?: number;
}

// A string in perfect health would have nothing to show.
const AGED_CELLS_PERCENT = { 6: 138, 17: 162, 115: 134 };

export function register(program: Command): void {
  const command = program
    .command("demo")
    .description("Run a simulated pack with all services")
    .argument("[file]", "ev, ess, ups, a pack file or a gateway file", "ev");
  withLoggingOptions(withGatewayOptions(command))
    .option("--modbus-port <port>", "serve SunSpec Modbus on loopback", port)
    .option("--snmp-port <port>", "serve SNMP on loopback, to the community public", port)
    .action(demo);
}

async function demo(name: string, options: DemoOptions): Promise<void> {
  const { modbusPort, snmpPort, dataDir } = options;
  const config = loadGateway([name], {
    ...overrideOf(options),
    impedance: name === "ups" ? { simulatedAgeing: AGED_CELLS_PERCENT } : undefined,
    modbus: modbusPort === undefined ? undefined : { host: "127.0.0.1", port: modbusPort },
    snmp: snmpPort === undefined ? undefined : { host: "127.0.0.1", port: snmpPort, community: "public" },
  });
  const { packs } = config;
  for (const warning of fileWarnings(config)) createLog("files").warn(warning);
  const next = packs.some(({ mode, contactors }) => mode === "control" && !contactors?.autoClose)
    ? "The contactors start open. Close them in the dashboard, or with `cellwarden contactors close`."
    : "Watch it in the dashboard, or with `cellwarden status --watch`.";
  await serve(demoGateway(withNats(config, options), dataDir), [
    `${describeSimulated(packs)}; Ctrl-C ends it.`,
    next,
  ]);
}
