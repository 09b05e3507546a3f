import { execFile } from "node:child_process";
import { existsSync, writeFileSync } from "node:fs";
import { userInfo } from "node:os";
import { join } from "node:path";
import { promisify } from "node:util";
import { loadPack } from "@cellwarden/config";
import { SimulatorService } from "@cellwarden/simulator";
import { expect, it } from "vitest";
import { exampleKeys } from "../support/example-keys.ts";
import { FREE_PORTS } from "../support/grpc.ts";
import { lacks, lacksPrograms } from "../support/needs.ts";
import { siteBench } from "../support/site.ts";

const DRIVER = "/lib/nut/snmp-ups";

it.skipIf(lacksPrograms("nats-server") || lacks("Network UPS Tools' SNMP driver", existsSync(DRIVER)))(
  "Network UPS Tools follows a mains failure from on line to a low battery, and back",
  async () => {
    const { folder, live, env } = siteBench();
    const file = join(folder, "pack.yaml");
    const keys = {
      cells: { inSeries: 24 },
      timing: { staleS: 10, leaseS: 10 },
      snmp: { port: 0, community: "public", backupLoadA: 50, lowBatteryMinutes: 400 },
    };
    writeFileSync(file, JSON.stringify(exampleKeys("ups", keys)));
    const { address } = await live.natsServer(join(folder, "nats"));
    const simulator = await live.service(
      new SimulatorService(loadPack(file), { bus: await live.bus(address) }),
    );
    const gateway = await live.cellwarden([
      "run",
      file,
      "--simulated",
      "--nats",
      address,
      "--data-dir",
      folder,
      ...FREE_PORTS,
    ]);

    const settings = [
      `port=${/^SNMP: (\S+)$/m.exec(gateway.output())[1]}`,
      "snmp_version=v2c",
      "community=public",
    ];
    const args = [
      "-s",
      "battery",
      "-u",
      userInfo().username,
      "-d",
      "1",
      ...settings.flatMap((each) => ["-x", each]),
    ];
    const options = {
      env: { ...process.env, ...env, NUT_STATEPATH: folder, NUT_CONFPATH: folder, NUT_ALTPIDPATH: folder },
    };
    async function flags() {
      const { stdout } = await promisify(execFile)(DRIVER, args, options);
      return /^ups\.status: (.*)/m.exec(stdout)?.[1].split(" ").sort().join(" ");
    }
    async function shows(demand: number | "float", status: string) {
      simulator.simulated.world.load.demand = demand;
      await expect.poll(flags, { timeout: 60_000, interval: 300 }).toBe(status);
    }

    await shows("float", "OL");
    // The string's 800 Ah last 16 hours at the first load, and 40 minutes at the second.
    await shows(-50, "OB");
    await shows(-1200, "LB OB");
    await shows("float", "OL");
  },
);
