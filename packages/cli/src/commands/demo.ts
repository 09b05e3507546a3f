import { NatsLink } from "@cellwarden/can-bridge";
import { loadPack } from "@cellwarden/config";
import { SimulatedPack, SimulatorService } from "@cellwarden/simulator";
import type { Command } from "commander";
import { Gateway } from "../cluster/gateway.ts";
import {
  type GatewayOptions,
  natsServersOf,
  overrideOf,
  withGatewayOptions,
} from "../cluster/gateway-options.ts";
import { serve } from "../cluster/serve.ts";
import { SERVICE_NAMES } from "../cluster/services.ts";
import { port } from "../options.ts";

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
    .argument("[pack]", "ev, ess, ups or a pack file", "ev");
  withGatewayOptions(command)
    .option("--modbus-port <port>", "serve SunSpec Modbus on loopback", port)
    .option("--snmp-port <port>", "serve SNMP on loopback, to the community public", port)
    .action(demo);
}

async function demo(name: string, options: DemoOptions): Promise<void> {
  const { modbusPort, snmpPort, dataDir } = options;
  const pack = loadPack(name, {
    ...overrideOf(options),
    impedance: name === "ups" ? { simulatedAgeing: AGED_CELLS_PERCENT } : undefined,
    modbus: modbusPort === undefined ? undefined : { host: "127.0.0.1", port: modbusPort },
    snmp: snmpPort === undefined ? undefined : { host: "127.0.0.1", port: snmpPort, community: "public" },
  });
  const gateway = new Gateway({
    packs: [pack],
    services: SERVICE_NAMES,
    natsServers: natsServersOf(options, pack),
    dataDir,
    injectable: new SimulatedPack(pack).faults,
    linkFor: async ({ id }, { bus }) => new NatsLink(id, bus),
    extras: (bus) => [new SimulatorService(pack, { bus })],
  });
  const next =
    pack.mode === "control"
      ? "The contactors start open. Close them in the dashboard, or with `cellwarden contactors close`."
      : "Watch it in the dashboard, or with `cellwarden status --watch`.";
  await serve(gateway, [`Simulating the pack ${pack.id}; Ctrl-C ends it.`, next]);
}
