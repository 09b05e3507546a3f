import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { loadPack, mergeKeys } from "@cellwarden/config";
import type { BalancingState, SupervisorStatus } from "@cellwarden/proto";
import { expect, it, onTestFinished } from "vitest";
import { stringify } from "yaml";
import { scratchFolder } from "../support/command.ts";
import { Live, until } from "../support/live.ts";
import { lacksPrograms } from "../support/needs.ts";

it.skipIf(lacksPrograms("nats-server"))(
  "balances over a real NATS server, and loses its relay when the service is killed",
  async () => {
    const folder = scratchFolder();
    const live = new Live();
    onTestFinished(() => live.end());
    const file = join(folder, "pack.yaml");
    const uneven = { simulation: { load: "idle", socSpreadPercent: 10 }, balancing: { restS: 1 } };
    writeFileSync(file, stringify(mergeKeys(loadPack("ev").source, uneven)));
    const { address } = await live.natsServer(join(folder, "nats"));
    const bus = await live.bus(address);
    let state: BalancingState | undefined;
    let status: SupervisorStatus | undefined;
    bus.subscribe("ev", "balancing", (message) => {
      state = message;
    });
    bus.subscribe("ev", "supervisor", (message) => {
      status = message;
    });
    await live.cellwarden(["simulator", file, "--nats", address]);
    const run = (services: string) =>
      live.cellwarden([
        "run",
        file,
        "--simulated",
        "--only",
        services,
        "--nats",
        address,
        "--data-dir",
        folder,
      ]);
    await run("can-bridge,hv-sensing,thermal,supervisor");
    const service = await run("balancing");

    await until(() => state?.running && state.energyMovedJ > 0 && state.activeCells.length > 0);
    expect(state?.spreadV.value).toBeGreaterThan(0.05);
    await until(() => status?.relays.balancer);
    await service.end();
    await until(() => status?.relays.balancer === false);
  },
);
