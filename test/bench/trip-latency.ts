import assert from "node:assert/strict";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { quantile, Random } from "@cellwarden/battery/numeric";
import { NODE } from "../support/command.ts";
import { type Live, until } from "../support/live.ts";
import { livePack, writePack } from "../support/live-pack.ts";

const PACKS = 4;
const WARM_UP_S = 15;
const CONTACTOR_COMMAND_ID = 0x010;

// A trip needs a closed pack, so several small ones take turns, and each precharges as fast as it may.
const SMALL = {
  limits: { chargeCurrentA: 20, dischargeCurrentA: 20 },
  contactors: { prechargeOhm: 5, prechargeRestS: 0.1 },
  soc: { enabled: false },
  balancing: { hardware: "none" },
  inverter: null,
  simulation: { load: "idle" },
};

/**
 * Trips packs on a short circuit for `seconds`, with the bridge, hv-sensing and the supervisor in a process each.
 * A bare chain of three processes passes messages round the same server at the same time.
 * Returns the ratio of the 99th percentiles.
 */
export async function measureTrips(
  live: Live,
  folder: string,
  address: string,
  seconds: number,
): Promise<number> {
  const files = Array.from({ length: PACKS }, (_, at) =>
    writePack(folder, "ess", SMALL, { id: `trip-${at}` }),
  );
  for (const service of ["thermal", "hv-sensing", "supervisor", "can-bridge"]) {
    await live.cellwarden([
      "run",
      ...files,
      "--simulated",
      "--only",
      service,
      "--nats",
      address,
      "--data-dir",
      folder,
    ]);
  }
  const link = (...args: string[]) =>
    live.spawn(NODE, [join(import.meta.dirname, "nats-chain.js"), address, ...args], /linked/);
  await Promise.all([link("b", "c"), link("c", "a")]);
  const chain = await link("a", "b", "start");
  const rigs = await Promise.all(files.map((file) => livePack(live, file, address)));
  const tripFor = async (durationS: number): Promise<number[]> =>
    (await Promise.all(rigs.map((rig, at) => trips(rig, new Random(at), durationS)))).flat();

  await tripFor(WARM_UP_S);
  const printed = chain.output().length;
  const ours = await tripFor(seconds);
  const bare = chain.output().slice(printed).split("\n").slice(1, -1).map(Number);
  const describe = (ms: number[]): string =>
    `median ${quantile(ms, 0.5).toFixed(2)} ms, 99th percentile ${quantile(ms, 0.99).toFixed(2)} ms, of ${ms.length}`;
  const ratio = quantile(ours, 0.99) / quantile(bare, 0.99);
  console.log(
    `Frame in to open command out: ${describe(ours)}\nBare chain of three hops:     ${describe(bare)}`,
  );
  console.log(`Ratio of the 99th percentiles: ${ratio.toFixed(2)}`);
  return ratio;
}

/** Both ends are the bridge's own stamps: on the frame that the fault's evidence names, and on the open command. */
async function trips({ pack, bus, simulated, request }, random: Random, seconds: number): Promise<number[]> {
  const latenciesMs: number[] = [];
  let enteredS: number | undefined;
  let opensS: number[] = [];
  const unsubscribes = [
    bus.subscribe(pack.id, "event", ({ kind, fault }) => {
      if (kind === "fault-raised" && fault.code === "short-circuit")
        enteredS = fault.evidence.currentA.stampS;
    }),
    bus.subscribe(pack.id, "wire.out", ({ frames }) => {
      for (const { id, data, timeS } of frames)
        if (id === CONTACTOR_COMMAND_ID && data[0] === 0) opensS.push(timeS);
    }),
  ];
  for (const endMs = performance.now() + seconds * 1000; performance.now() < endMs; ) {
    await request("clear-faults");
    if ((await request("close")).result !== "done") continue;
    await sleep(random.uniform(0, 100));
    [enteredS, opensS] = [undefined, []];
    simulated.inject("current-sensor-offset", { value: -100 });
    await until(() => enteredS !== undefined && opensS.length > 0);
    simulated.remove("current-sensor-offset");
    assert.ok(opensS[0] > enteredS, "the pack opened for another reason");
    latenciesMs.push(1000 * (opensS[0] - enteredS));
    await sleep(100);
  }
  for (const unsubscribe of unsubscribes) unsubscribe();
  return latenciesMs;
}
