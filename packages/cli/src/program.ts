import { readFileSync } from "node:fs";
import { assetPath } from "@cellwarden/input/start-up";
import { Command } from "commander";

interface CommandModule {
  register(program: Command): void;
}

const COMMANDS: Readonly<Record<string, () => Promise<CommandModule>>> = {
  demo: () => import("./commands/demo.ts"),
  init: () => import("./commands/init.ts"),
  doctor: () => import("./commands/doctor.ts"),
  credentials: () => import("./commands/credentials.ts"),
  run: () => import("./commands/run.ts"),
  store: () => import("./commands/store.ts"),
  commission: () => import("./commands/commission.ts"),
  status: () => import("./commands/status.ts"),
  contactors: () => import("./commands/contactors.ts"),
  stop: () => import("./commands/stop.ts"),
  faults: () => import("./commands/faults.ts"),
  alarms: () => import("./commands/alarms.ts"),
  restrict: () => import("./commands/restrict.ts"),
  history: () => import("./commands/history.ts"),
  "black-box": () => import("./commands/black-box.ts"),
  lifetime: () => import("./commands/lifetime.ts"),
  passport: () => import("./commands/passport.ts"),
  report: () => import("./commands/report.ts"),
  replay: () => import("./commands/replay.ts"),
  simulate: () => import("./commands/simulate.ts"),
  simulator: () => import("./commands/simulator.ts"),
  rack: () => import("./commands/rack.ts"),
  diagnoses: () => import("./commands/diagnoses.ts"),
  can: () => import("./commands/can.ts"),
  hv: () => import("./commands/hv.ts"),
  ntc: () => import("./commands/ntc.ts"),
  soc: () => import("./commands/soc.ts"),
  cells: () => import("./commands/cells.ts"),
  impedance: () => import("./commands/impedance.ts"),
  balance: () => import("./commands/balance.ts"),
};

/** Loads only the command that was asked for, and none for the version; help and spelling hints need them all. */
export async function createProgram(wanted = ""): Promise<Command> {
  const { version, description } = JSON.parse(readFileSync(assetPath("package.json"), "utf8"));
  const program = new Command("cellwarden").description(description).version(version).exitOverride();
  const isKnown = Object.hasOwn(COMMANDS, wanted) || ["--version", "-V"].includes(wanted);
  for (const [name, load] of Object.entries(COMMANDS)) {
    if (!isKnown || name === wanted) (await load()).register(program);
  }
  return program;
}
