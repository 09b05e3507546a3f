import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { connect } from "nats";
import { until } from "../../support/live.ts";
import type { Program } from "../program.ts";
import { SOON_AFTER } from "../releases.ts";
import { addOids, addRegisters } from "./site.ts";
import { Surface } from "./surface.ts";
import { addMetrics, addReadingRoutes, addRoute } from "./web.ts";

const UPS_ALARM_TABLE = ".1.3.6.1.2.1.33.1.6.2.";
/** Stored records are tested by reading the history, and the charge is first saved after a minute. */
const UNHEARD = /\.stored\.|\.saved\.soc$/;

/**
 * What a gateway serves on the release's data folder: first with its fault latched, then closed and at rest.
 * The pack at rest is looked at again and again, until `isEnough`.
 */
export async function gatewaySurface(program: Program, isEnough: (surface: Surface) => boolean) {
  const surface = new Surface();
  const addJson = async (command: string) => surface.addKeys(command, await program.json(command));
  await addRack(surface, program);
  const gateway = await program.serve(`demo ${withoutInsulationTest(program)}`, SOON_AFTER);
  const nats = await hearSubjects(surface, program);
  try {
    await program.stateWhen(({ supervisor, hv }) => supervisor?.phase === "open" && hv?.cellMaxV.value);
    for (const command of ["status", "faults", "black-box list", "black-box export --out exported.log"])
      await addJson(command);
    await addMetrics(surface, gateway);
    const hasAlarm = async () => (await addOids(surface, program, gateway, false)).includes(UPS_ALARM_TABLE);
    await until(hasAlarm, "the fault to show in upsAlarmTable");
    await addRoute(surface, gateway, "/api/inject", { id: "cell-voltage", injected: false });
    await addRoute(surface, gateway, "/api/command", { packId: "shed", action: "open" });
    await addRoute(surface, gateway, "/api/command", { packId: "absent", action: "open" });

    await addJson("stop");
    await until(async () => (await program.run("faults clear")).status === 0, "the faults to clear");
    await addJson("faults clear");
    for (const command of ["impedance baseline --cell 0 --ohm 0.0007", "impedance sweep --cell 0"])
      await addJson(command);
    await program.closeContactors();
    await addJson("contactors close");
    await program.stateWhen(
      ({ supervisor, impedance, soc }) =>
        supervisor.limits.discharge.currentA === 90 &&
        impedance?.cells[0].spectrum.length &&
        soc?.socPercent.value,
    );
    for (const command of ["impedance cells", "impedance spectra"]) await addJson(command);
    surface.addColumns("impedance spectra", await program.text("impedance spectra"));
    do {
      await addReadingRoutes(surface, gateway);
      await addJson("status");
      await addMetrics(surface, gateway);
      await addRegisters(surface, program, gateway);
      await addOids(surface, program, gateway, true);
    } while (!isEnough(surface));
  } finally {
    await nats.close();
  }
  return surface;
}

/** The test needs evenly timed frames. On a machine that stalls it gives a warning in place of a result. */
function withoutInsulationTest({ folder }: Program) {
  const pack = readFileSync(join(folder, "shed.yaml"), "utf8");
  writeFileSync(join(folder, "steady.yaml"), pack.replace(/^ +insulation: .*\n/m, ""));
  return "steady.yaml";
}

async function addRack(surface: Surface, program: Program) {
  const rack = await program.serve("rack --packs 1 --data-dir rack --grpc-port 0 --http-port 0 --json");
  surface.addKeys("rack", JSON.parse(/^\{.*/m.exec(rack.output())[0]));
  await rack.end("SIGTERM");
}

async function hearSubjects(surface: Surface, program: Program) {
  const address = new URL(readFileSync(join(program.folder, "data/nats/address"), "utf8"));
  const nats = await connect({ servers: address.host, token: address.username });
  nats.subscribe("cellwarden.>", {
    callback: (_, { subject }) => UNHEARD.test(subject) || surface.add(`heard on ${subject}`),
  });
  return nats;
}
