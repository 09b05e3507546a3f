import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { cellwarden } from "../support/command.ts";
import { ask, bearer, dashboardIn } from "../support/dashboard.ts";
import { FREE_PORTS } from "../support/grpc.ts";
import { liveInFolder } from "../support/history.ts";
import { until } from "../support/live.ts";
import { lacksPrograms } from "../support/needs.ts";
import { patientPackFile } from "../support/recording-gateway.ts";
import { siteBench, V2C } from "../support/site.ts";

const FAULT_CODES = "1.3.6.1.4.1.8072.9999.9999.1628.1.3.1.2";
const UPS_ALARMS_PRESENT = "1.3.6.1.2.1.33.1.6.1";

it.skipIf(lacksPrograms("snmpwalk"))("shows a trip in every output after its cause has ended", async () => {
  const { gateway, command, walk } = await siteBench().demo("ess", {
    inverter: null,
    simulation: { load: "idle" },
  });
  const url = new URL(dashboardIn(gateway.output()));
  const headers = bearer(url.hash.replace("#token=", ""));
  const cutBus = (injected: boolean) =>
    ask(new URL("/api/inject", url), { headers }, { id: "bus-off", injected });
  const supervisor = () => JSON.parse(command("status", "--json").stdout).supervisor;
  await until(() => command("contactors", "close").status === 0);
  await until(() => walk(V2C, UPS_ALARMS_PRESENT)[0] === "0");

  await cutBus(true);
  await until(() => supervisor().trips === 1);
  await cutBus(false);
  await until(() => supervisor().faults.every(({ code }) => code === "tripped"));

  expect(supervisor()).toMatchObject({ phase: "open", lastOpening: { trip: true, faultCode: "bus-off" } });
  expect(command("status").stdout).toMatch(
    /^Last opening +\S+, a trip: bus-off: .*\nTrips +1\nFaults +warning tripped \(latched\): bus-off: /m,
  );
  const { text } = await ask(new URL("/metrics", url));
  expect(text).toContain('cellwarden_trips_total{pack="ess"} 1');
  expect(text).toContain('cellwarden_fault_active{pack="ess",code="tripped",severity="warning"} 1');
  await until(() => walk(V2C, FAULT_CODES).join().replaceAll('"', "") === "tripped");
  await until(() => walk(V2C, UPS_ALARMS_PRESENT)[0] === "1");

  expect(command("faults", "clear").status).toBe(0);
  await until(() => walk(V2C, UPS_ALARMS_PRESENT)[0] === "0");
  expect(supervisor()).toMatchObject({ phase: "open", faults: [], trips: 1 });
});

it("stops every pack at once, and names those that it cannot", async () => {
  const { live, folder } = liveInFolder();
  const packs = ["north", "south"].map((id) =>
    patientPackFile(folder, "ess", { id, grpc: null, http: null }),
  );
  const file = join(folder, "gateway.yaml");
  writeFileSync(file, JSON.stringify({ packs: [...packs, "ups"] }));
  const demo = await live.cellwarden(["demo", file, "--data-dir", folder, ...FREE_PORTS]);
  const command = (...args: string[]) => cellwarden([...args, "--data-dir", folder]);
  await until(() => command("contactors", "close", "--pack", "south").status === 0);

  const address = /^gRPC: (\S+)/m.exec(demo.output())?.[1];
  expect(address).toMatch(/^127\.0\.0\.1:\d+$/);
  expect(
    cellwarden(["stop", "--all", "--address", address, "--data-dir", join(folder, "stranger")]),
  ).toMatchObject({
    status: 1,
    stderr: expect.stringContaining("not known to have stopped: north, south"),
  });
  expect(command("stop", "--all")).toEqual({
    status: 0,
    stdout: "north: done, the contactors are open\nsouth: done, the contactors are open\n",
    stderr: "warning: in monitor mode, and so not stopped: ups\n",
  });
  await until(() => command("status").stdout.match(/ open .* emergency-stop \(latched\)/g)?.length === 2);
});
