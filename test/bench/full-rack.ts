import { setTimeout as sleep } from "node:timers/promises";
import { sum } from "@cellwarden/battery/numeric";
import { type Live, until } from "../support/live.ts";
import { writePack } from "../support/live-pack.ts";
import { cpuS, residentMb, whole } from "./processes.ts";

// The example vehicle with its cells scanned every 8.5 ms, which fills a 500 kbit/s bus. Stale and lease times are the usual ones.
const FULL_BUS = { timing: { fastS: 0.017, cellsS: 0.0085 } };

/** Starts a rack of full buses with its contactors closed. */
export async function startRack(live: Live, folder: string, packs: number) {
  const flags = ["--packs", String(packs), "--pack", writePack(folder, "ev", FULL_BUS), "--data-dir", folder];
  const rack = await live.cellwarden([
    "rack",
    ...flags,
    "--grpc-port",
    "0",
    "--http-port",
    "0",
    "--close",
    "--json",
  ]);
  const { nats, processes } = JSON.parse(/^{.*}$/m.exec(rack.output())[0]);
  const bus = await live.bus(nats[0]);
  const bridges = new Map();
  const faults: string[] = [];
  bus.subscribe(
    "*",
    "bridge",
    (status) => status.packId.startsWith("ev-") && bridges.set(status.packId, status),
  );
  bus.subscribe("*", "event", ({ packId, kind, text }) => {
    if (packId.startsWith("ev-") && (kind === "fault-raised" || kind === "phase-changed"))
      faults.push(`${packId}: ${text}`);
  });
  await until(() => bridges.size === packs);

  const ofRole = (role: string, measure: (pid: number) => number): number =>
    sum(processes.filter((each) => each.role === role).map(({ pid }) => measure(pid)));
  const total = (count: (status) => number): number => sum([...bridges.values()].map(count));
  const read = () => [
    performance.now() / 1000,
    total((status) => status.receivedFrames),
    total((status) => status.lostFrames + status.counterErrors + status.crcErrors + status.failedSends),
    ...["services", "simulator", "nats"].map((role) => ofRole(role, cpuS)),
  ];

  /** Prints a line, and says whether the rack held: every frame in, none lost, and no fault or change of phase. */
  async function observe(seconds: number): Promise<boolean> {
    const before = read();
    await sleep(seconds * 1000);
    const [durationS, frames, lost, ...cpu] = read().map((value, at) => value - before[at]);
    const [services, simulator, server] = cpu.map((usedS) => whole((100 * usedS) / durationS));
    const rate = frames / durationS / packs;
    console.log(
      `${packs} packs, ${whole(durationS)} s, ${whole(rate)} frames/s each: ${lost} lost, ${faults.length} faults or openings; ` +
        `services ${services} % of a core and ${whole(ofRole("services", residentMb))} MB, NATS ${server} %, simulators ${simulator} %`,
    );
    if (faults.length > 0) console.log(`The first: ${faults[0]}`);
    return rate >= 4000 && lost === 0 && faults.length === 0;
  }
  return { address: nats[0] as string, observe, stop: () => rack.end("SIGTERM") };
}
