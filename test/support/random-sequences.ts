import { loadPack } from "@cellwarden/config";
import { Rig } from "@cellwarden/scenarios";
import { SimulatedPack } from "@cellwarden/simulator";
import * as fc from "fast-check";
import { Judge } from "./safety-judge.ts";

/** The examples run as shipped, with every service. The short string has no front ends, which makes it cheap. */
export const PACKS = {
  short: loadPack("ev", {
    cells: { inSeries: 6 },
    limits: { chargeCurrentA: 15, dischargeCurrentA: 30 },
    contactors: {
      prechargeOhm: 5,
      linkCapacitanceF: 0.02,
      breakCurrentA: 80,
      prechargeRestS: 1,
      fuseWaitS: 1,
    },
    hv: null,
    thermal: null,
    balancing: null,
    soc: { enabled: false },
    simulation: { load: "idle" },
  }),
  ess: loadPack("ess"),
  ev: loadPack("ev"),
  sbox: loadPack("sbox"),
  "leaf-store": loadPack("leaf-store"),
};
const MAX_DELAY_S = 0.12;

/** Causes that must open the pack, with the diagnosis that states how soon. */
const dangersOf = ({ contactors }) => [
  { code: "cell-overvoltage", inject: "cell-voltage", index: 2, value: 4.4 },
  { code: "overtemperature", inject: "cell-temperature", value: 70 },
  { code: "interlock-open", inject: "interlock-open" },
  { code: "short-circuit", inject: "current-sensor-offset", value: -2.5 * contactors.breakCurrentA },
  { code: "short-circuit", inject: "forced-current", value: -1.5 * contactors.breakCurrentA },
  { code: "cells-stale", inject: "cell-wire-open", index: 4 },
];
const BREAKAGES = [
  ..."negative precharge positive".split(" ").flatMap((name) => [`${name}-welded`, `${name}-stuck-open`]),
  ..."precharge-resistor-open precharge-resistor-shorted link-capacitor-missing".split(" "),
  ..."link-sensor-stuck load-ignores-limits bus-off positive-feedback-follows-coil".split(" "),
  ..."set-up-refused set-up-ignored module-stops-on-silence shunt-system-error bms-ignores-polls".split(" "),
];
const SERVICES = ["can-bridge", "hv-sensing", "thermal", "supervisor"];
const NATIVE_IDS = [0x010, 0x020, 0x030, 0x038, 0x040, 0x050, 0x100, 0x201];
const DEVICE_IDS = {
  sbox: [0x023, 0x037, 0x100, 0x180, 0x200, 0x210, 0x220, 0x300],
  "leaf-store": [0x081, 0x1db, 0x1dc, 0x201, 0x521, 0x522, 0x581, 0x701, 0x741, 0x7bb],
};

const share = fc.integer({ min: 1, max: 100 }).map((percent) => percent / 100);
const pick = (...options) => fc.constantFrom(...options);
const weighted = (weight, fields) => ({ weight, arbitrary: fc.record(fields) });

/** Only what this pack's hardware can do. */
function actionOn(pack) {
  const { faults, vehicle } = new SimulatedPack(pack);
  const has = (name) => name in faults;
  const ids = [undefined, ...(DEVICE_IDS[pack.id] ?? NATIVE_IDS)];
  const foreign = pack.devices.flatMap(({ native }, index) => (native ? [] : index));
  const ofDevices = () =>
    weighted(2, {
      inject: pick("device-unplugged", "device-reboots"),
      index: pick(...foreign),
      value: share,
    });
  return fc.oneof(
    weighted(10, { request: pick("close") }),
    weighted(5, { request: pick("open", "open", "clear-faults", "clear-faults", "clear-faults", "stop") }),
    weighted(vehicle ? 2 : 0, { vehicle: pick("none", "close", "close", "open", "stop", "silent") }),
    weighted(2, {
      load: fc.integer({ min: -40, max: 20 }).map((part) => (part / 30) * pack.limits.dischargeCurrentA),
    }),
    { weight: 3, arbitrary: pick(...dangersOf(pack).filter(({ inject }) => has(inject))) },
    weighted(2, { inject: pick(...BREAKAGES.filter(has)) }),
    weighted(1, {
      inject: pick("link-load"),
      value: pick(0.01, 1, 8, 24).map((times) => times * pack.contactors.prechargeOhm),
    }),
    weighted(1, {
      inject: pick("link-source"),
      value: share.map((part) => part * pack.limits.packMaxV),
    }),
    weighted(has("positive-feedback-late") ? 1 : 0, {
      inject: pick("positive-feedback-late", "precharge-feedback-late"),
      value: share.map((part) => part / 2),
    }),
    weighted(3, {
      inject: pick("frames-lost", "frames-corrupt", "frames-repeated", "frames-frozen"),
      index: pick(...ids),
      value: share,
    }),
    weighted(2, {
      inject: pick("frames-delayed"),
      index: pick(...ids),
      value: share.map((part) => part * MAX_DELAY_S),
    }),
    weighted(2, { disturb: pick("kill", "pause", "start"), service: pick(...SERVICES) }),
    weighted(5, { mend: pick(true) }),
    ...(foreign.length > 0 ? [ofDevices()] : []),
  );
}

const sequencesOn = (pack) =>
  fc.record({
    seed: fc.nat(1e6),
    steps: fc.array(fc.tuple(fc.integer({ min: 1, max: 120 }), actionOn(pack)), {
      minLength: 6,
      maxLength: 14,
    }),
  });

/** Plays one sequence, and throws at the first broken promise. Says how far it got, so that a run cannot pass idly. */
export function play(pack, { seed, steps }) {
  const rig = new Rig({ ...pack, simulation: { ...pack.simulation, seed } });
  const judge = new Judge(rig, MAX_DELAY_S);
  const disturbed = new Map();
  // With a module to set up and contactors to try one by one, a close takes twice as long, and so does each wait.
  const pace = pack.id === "leaf-store" ? 2 : 1;
  // The steps wait in hundredths of a second, which are ticks on most packs.
  const run = (ticks) => {
    for (const untilS = rig.nowS + ticks / 100 - 1e-6; rig.nowS < untilS; ) {
      rig.cluster.advanceTo(rig.nowS + rig.simulated.tickS);
      judge.check(disturbed.size > 0);
    }
  };
  run(60);
  for (const [waitTicks, step] of steps) {
    if (step.request) rig.request(step.request);
    if (step.vehicle) rig.simulated.vehicle.request = step.vehicle;
    if (step.load !== undefined) rig.simulated.world.load.demand = step.load;
    if (step.inject) rig.simulated.inject(step.inject, step);
    if (step.disturb) {
      rig.cluster[step.disturb](step.service);
      disturbed.set(
        step.service,
        step.disturb === "pause" ? (disturbed.get(step.service) ?? "pause") : step.disturb,
      );
    }
    if (step.mend) {
      for (const name of [...rig.simulated.world.faults.keys()]) rig.simulated.remove(name);
      for (const [service, how] of disturbed) rig.cluster[how === "kill" ? "start" : "resume"](service);
      disturbed.clear();
    }
    judge.note(step);
    run(pace * waitTicks);
  }
  run(100);
  for (let left = 7500; left > 0 && judge.isWaiting(); left -= 10) run(10);
  return judge.reached;
}

/** Plays `runs` sequences on one pack, and counts how far they got. A failure is shrunk, and thrown with its steps. */
export async function playMany(name, runs, seed) {
  const pack = PACKS[name];
  const counts = { sequences: runs, closed: 0, openedByDanger: 0, heldForFuse: 0 };
  const property = fc.property(sequencesOn(pack), (sequence) => {
    for (const [what, happened] of Object.entries(play(pack, sequence))) counts[what] += Number(happened);
  });
  await fc.assert(property, { seed, numRuns: runs });
  return counts;
}

/** A loop that never closed would keep every promise, so these shares of the sequences must get this far. */
export const LEAST_SHARES = {
  short: { closed: 0.4, openedByDanger: 0.08 },
  ess: { closed: 0.3, openedByDanger: 0.03 },
  ev: { closed: 0.3, openedByDanger: 0.03 },
  sbox: { closed: 0.3, openedByDanger: 0.03 },
  "leaf-store": { closed: 0.3, openedByDanger: 0.03 },
};
