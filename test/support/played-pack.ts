import { execFile } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { promisify } from "node:util";
import { loadPack, packInfo } from "@cellwarden/config";
import * as proto from "@cellwarden/proto";
import { monotonicS } from "@cellwarden/runtime";
import { onTestFinished } from "vitest";
import { NODE, PROGRAM } from "./command.ts";
import { dashboardIn } from "./dashboard.ts";
import { exampleKeys } from "./example-keys.ts";
import { FREE_PORTS } from "./grpc.ts";
import { liveInFolder } from "./history.ts";

/** The estimate is 61 %, and the pack's own BMS says 58 %. The current lies between C/200 and C/100. */
function messagesOf(pack, stampS: number) {
  const valid = (value: number, bound?: number) => proto.valid(value, stampS, bound);
  const head = { packId: pack.id, stampS };
  return {
    bridge: proto.BridgeStatus.create({
      ...head,
      clockId: "a",
      clockRate: 1,
      bus: "up",
      pack: packInfo(pack),
    }),
    hv: proto.HvState.create({
      ...head,
      packVoltageV: valid(52.5),
      currentA: valid(-1.5),
      reportedSocPercent: valid(58),
    }),
    thermal: proto.ThermalState.create({ ...head, minC: valid(24), meanC: valid(24), maxC: valid(24) }),
    soc: proto.SocState.create({ ...head, socPercent: valid(61, 2), currentOffsetA: valid(0.25) }),
    supervisor: proto.SupervisorStatus.create({ ...head, phase: "closed" }),
  };
}

/** A real gateway with only its outputs. The test plays the services of a 200 Ah `ess`, and can silence them. */
export async function playedPack(program = PROGRAM) {
  const { live, folder } = liveInFolder();
  const servers = { modbus: { port: 0 }, snmp: { port: 0, community: "public" } };
  const file = join(folder, "pack.yaml");
  writeFileSync(file, JSON.stringify(exampleKeys("ess", { cells: { capacityAh: 200 } }, servers)));
  const pack = loadPack(file);
  const { address } = await live.natsServer(join(folder, "nats"));
  const bus = await live.bus(address);
  const silent = new Set<string>();
  const timer = setInterval(() => {
    for (const [topic, message] of Object.entries(messagesOf(pack, monotonicS()))) {
      if (!silent.has(topic)) bus.publish({ topic, message });
    }
  }, 100);
  onTestFinished(() => clearInterval(timer));

  const flags = [
    ...["--only", "recorder,telematics,site-protocols", "--nats", address, "--data-dir", folder],
    ...FREE_PORTS,
  ];
  const gateway = await live.spawn(NODE, [program, "run", file, ...flags], /^Ready\.$/m);
  // Net-SNMP's tools must neither read nor write the machine's own settings.
  const env = { ...process.env, SNMPCONFPATH: folder, SNMP_PERSISTENT_DIR: folder, MIBS: "" };
  // A synchronous call would stop the timer above, and so silence every service.
  const run = async (command: string, args: string[]) =>
    (await promisify(execFile)(command, args, { env })).stdout;
  const url = new URL(dashboardIn(gateway.output()));
  return {
    bus,
    url,
    run,
    silence: (part: string) => silent.add(part),
    addressOf: (name: string) =>
      new RegExp(`^${name}: (127\\.0\\.0\\.1:\\d+)`, "m").exec(gateway.output())[1],
    metrics: async () => (await fetch(new URL("/metrics", url))).text(),
    status: () => run(NODE, [program, "status", "--data-dir", folder]),
    /** The history as CSV, as a list of rows by heading. */
    async history(flags: string[] = [], reader = program) {
      const text = await run(NODE, [reader, "history", "export", "--nats", address, ...flags]);
      const [headings, ...rows] = text
        .trimEnd()
        .split("\n")
        .map((line) => line.split(","));
      return rows.map((row) => Object.fromEntries(headings.map((heading, at) => [heading, row[at]])));
    },
  };
}
