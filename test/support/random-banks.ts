import { Random } from "@cellwarden/battery/numeric";
import { loadGateway } from "@cellwarden/config";
import { banksSchema, remakePacks } from "@cellwarden/config/bank";
import { BankRig } from "@cellwarden/scenarios";

const [MODEL] = loadGateway(["bank"]).packs;
const INVERTERS = [
  undefined,
  { dialect: "pylontech" },
  { dialect: "sma-victron", make: "victron", limitByVoltage: false },
];

const pick = (random, items) => items[Math.floor(random.uniform(0, items.length))];

/** Two to four strings that differ in size, age and charge. Their temperatures make the files wrong about the shares. */
function randomBank(random, socSpreadPercent) {
  const middlePercent = random.uniform(30, 70);
  const packs = Array.from({ length: pick(random, [2, 3, 4]) }, (_, at) => {
    const capacityAh = random.uniform(60, 140);
    const source = {
      ...MODEL.source,
      id: `s${at}`,
      cells: {
        ...MODEL.source.cells,
        capacityAh,
        resistanceOhm: (random.uniform(1, 1.6) * 0.05) / capacityAh,
      },
      limits: { chargeCurrentA: capacityAh / 2, dischargeCurrentA: capacityAh, rampS: 2 },
      soc: { enabled: false },
      simulation: {
        seed: Math.floor(random.uniform(1, 1e6)),
        socPercent: middlePercent + random.uniform(-0.5, 0.5) * socSpreadPercent,
        ambientC: random.uniform(18, 32),
      },
    };
    return { file: MODEL.file, source };
  });
  const inverter = pick(random, INVERTERS);
  const banks = banksSchema.parse([{ id: "bank", strings: packs.map(({ source }) => source.id), inverter }]);
  return new BankRig(remakePacks({ packs, banks }, "random.yaml").at(-1));
}

const wait = (rig, seconds) => rig.cluster.advanceTo(rig.nowS + seconds);

/** Anyone asks anything of any string, while the load swings and services die, stall and come back. */
export function playJoins(seed: number) {
  const random = new Random(seed);
  const rig = randomBank(random, 50);
  const { cluster, simulated } = rig;
  const strings = [...rig.strings.values()];
  const counts = { joins: 0, waits: 0 };
  const waited = new Set();
  cluster.listen("supervisor", ({ packId, joinWait }) => joinWait && waited.add(packId));
  cluster.listen("event", ({ packId, phase }) => {
    if (packId !== "bank" && phase === "closed" && rig.probe("stringsConnected") > 1) counts.joins++;
  });
  const supervisorOf = () => `${pick(random, strings).pack.id}/supervisor`;
  const closeAll = () => {
    for (const string of strings) string.request("close");
  };
  const actions = [
    () => rig.request("close"),
    closeAll,
    closeAll,
    () => pick(random, strings).request("close"),
    () => pick(random, strings).request("open"),
    () => Object.assign(simulated.load, { demand: pick(random, [0, 0, 1, 1]) * random.uniform(-300, 150) }),
    () => cluster[pick(random, ["kill", "start"])]("bank"),
    () => cluster.start(supervisorOf()),
    () => {
      const name = supervisorOf();
      closeAll();
      wait(rig, random.uniform(0, 0.5));
      cluster.pause(name);
      wait(rig, pick(random, [0.2, 1, 4]));
      cluster.resume(name);
    },
  ];
  wait(rig, 1.5);
  for (let step = 0; step < 12; step++) {
    pick(random, actions)();
    wait(rig, random.uniform(0, 3));
  }
  return { broken: rig.brokenPromises(), ...counts, waits: waited.size };
}

const DROPS = [
  (string) => string.simulated.inject("interlock-open"),
  (string) => string.simulated.inject("fuse-blown"),
  (string) => string.simulated.inject("bus-off"),
  (string) => string.simulated.inject("positive-stuck-open"),
  (string) => string.simulated.inject("cell-temperature", { value: 70 }),
  (string) => string.request("open"),
  (string) => string.cluster.kill(`${string.pack.id}/supervisor`),
  (string) => string.cluster.kill(`${string.pack.id}/can-bridge`),
];

/** One string drops, in any way, under a load that takes all that it is allowed. */
export function playDrop(seed: number) {
  const random = new Random(seed);
  const rig = randomBank(random, 10);
  const strings = [...rig.strings.values()];
  wait(rig, 1.5);
  rig.request("close");
  rig.simulated.load.demand = pick(random, [-1000, -1000, 1000]);
  wait(rig, random.uniform(9, 14));
  const connected = strings.filter((string) => string.probe("connected"));
  const dropped = pick(random, connected);
  const healthy = connected.filter((string) => string !== dropped);
  pick(random, DROPS)(dropped);
  let isOverloaded = false;
  for (const endS = rig.nowS + dropped.pack.limits.obeyS + 3; rig.nowS < endS; wait(rig, 0.1)) {
    isOverloaded ||= healthy.some(({ pack: { limits }, simulated }) => {
      const currentA = simulated.probes.currentA();
      return currentA > 1.1 * limits.chargeCurrentA || -currentA > 1.1 * limits.dischargeCurrentA;
    });
  }
  const tripped = healthy
    .filter((string) => !string.probe("connected"))
    .map(({ pack, status }) => `${pack.id} opened: ${status.lastOpening?.reason}`);
  return { broken: [...rig.brokenPromises(), ...tripped], overloads: Number(isOverloaded) };
}

/** Plays the seeds from 1, and adds up what they reached. */
export function playBanks(play: typeof playJoins | typeof playDrop, runs: number) {
  const totals = { broken: [] };
  for (let seed = 1; seed <= runs; seed++) {
    const { broken, ...counts } = play(seed);
    totals.broken.push(...broken.map((text) => `seed ${seed}: ${text}`));
    for (const [what, count] of Object.entries(counts)) totals[what] = (totals[what] ?? 0) + count;
  }
  return totals;
}
