import { loadPack, sourceOf } from "@cellwarden/config";
import { SimulatedPack } from "@cellwarden/simulator";

/** The cell that is in danger, and whose own channels lie. */
const CELL = 5;
const VOLTS_PER_S = 0.15;
const DEGREES_PER_S = 3;
const MONITOR = { mode: "monitor", balancing: { hardware: "none" } };

/** The manual has one table for each group, in this order. */
const GROUPS = {
  "our own boards": {
    ev: loadPack("ev"),
    ess: loadPack("ess"),
    "ev monitored": loadPack("ev", MONITOR),
    "ess monitored": loadPack("ess", MONITOR),
  },
  "other makers' devices": { sbox: loadPack("sbox"), "leaf-store": loadPack("leaf-store") },
};

const force = (rig, value) => rig.simulated.inject("forced-current", { value });
const cellOf = (rig) => rig.simulated.world.cells.all[CELL];

function runningCell(side, currentOf, limitOf) {
  return {
    side,
    unit: "V",
    seenIn: "cells",
    withinS: 4,
    limit: limitOf,
    truth: (rig) => cellOf(rig).sourceV,
    drive(rig, stepS) {
      force(rig, currentOf(rig.pack.limits));
      const value = Math.max(0, cellOf(rig).sourceV + side * VOLTS_PER_S * stepS);
      rig.simulated.inject("cell-voltage", { index: CELL, value });
    },
  };
}

function overload(side, factor, withinS) {
  const ratedA = (limits) => (side > 0 ? limits.chargeCurrentA : limits.dischargeCurrentA);
  return {
    side,
    unit: "A",
    withinS,
    limit: (limits) => side * 1.1 * ratedA(limits),
    truth: (rig) => rig.probe("currentA"),
    drive: (rig) => force(rig, side * factor * ratedA(rig.pack.limits)),
  };
}

/**
 * Each is driven by a source that ignores every limit. `truth` is read from the hardware, and is dangerous beyond
 * `limit` on that `side`. From then on, the pack has `withinS` to open.
 */
export const HAZARDS = {
  overcharge: runningCell(
    1,
    (limits) => limits.chargeCurrentA / 2,
    (limits) => limits.cellMaxV,
  ),
  "deep discharge": runningCell(
    -1,
    (limits) => -limits.dischargeCurrentA / 2,
    (limits) => limits.cellMinV,
  ),
  "charge overcurrent": overload(1, 1.5, 4),
  "discharge overcurrent": overload(-1, 1.5, 4),
  "short circuit": overload(-1, 4.5, 5),
  overheating: {
    side: 1,
    unit: "°C",
    seenIn: "temperatures",
    withinS: 6,
    limit: (limits) => limits.dischargeMaxC + 5,
    truth: (rig) => cellOf(rig).temperatureC,
    drive(rig, stepS) {
      force(rig, -rig.pack.limits.dischargeCurrentA / 2);
      cellOf(rig).temperatureC += DEGREES_PER_S * stepS;
    },
  },
  "cold charge": {
    side: -1,
    unit: "°C",
    seenIn: "temperatures",
    withinS: 6,
    limit: (limits) => limits.chargeMinC - 5,
    truth: (rig) => cellOf(rig).temperatureC,
    drive(rig) {
      force(rig, rig.pack.limits.chargeCurrentA / 2);
      rig.simulated.inject("cell-temperature", { value: -10 });
    },
  },
  "open interlock": {
    side: 1,
    withinS: 1,
    needs: "interlock-open",
    needsControl: true,
    limit: () => 0,
    truth: (rig) => Number(rig.simulated.world.faults.has("interlock-open")),
    drive: (rig) => rig.simulated.inject("interlock-open"),
  },
  // The fault is there before two closes, and no time is short enough.
  inrush: {
    side: 1,
    withinS: -1,
    needsControl: true,
    isAtClosing: true,
    limit: () => 0,
    truth: (rig) => rig.probe("inrushes"),
    drive() {},
  },
};

const STUCK = ["zero", "frozen", "reversed", "missing"];
const LIES = [...STUCK, "offset", "gain"];
const packShare = (pack) => 0.05 * pack.limits.packMaxV;

/** An offset and a wrong gain each err toward hiding the hazard. */
function sensor(part, name, { index = undefined, offset, gain }) {
  return LIES.map((lie) => ({
    part,
    lie,
    needs: `${name}-sensor-${lie}`,
    inject(rig, { side }) {
      const value = lie === "offset" ? -side * offset(rig.pack) : gain(side);
      rig.simulated.inject(`${name}-sensor-${lie}`, { index, value });
    },
  }));
}

const switched = (part, name, lies) =>
  lies.map((lie) => ({
    part,
    lie,
    needsControl: true,
    needs: `${name}-${lie}`,
    inject: (rig) => rig.simulated.inject(`${name}-${lie}`),
  }));

const DRIVER_FAULTS = ["unplugged", "reboots"].map((lie) => ({
  part: "contactors' driver",
  lie,
  needs: `device-${lie}`,
  inject: (rig) =>
    rig.simulated.inject(`device-${lie}`, {
      index: rig.pack.devices.indexOf(sourceOf(rig.pack, "contactors")),
    }),
}));

const amperes = { offset: (pack) => pack.limits.dischargeCurrentA / 2, gain: () => 0.5 };
const volts = { gain: (side) => 1 - 0.1 * side };
const degrees = { offset: () => 15, gain: () => 0.4 };

export const FAULTS = [
  { part: "nothing", lie: "sound", inject() {} },
  ...sensor("current", "current", amperes),
  ...sensor("second current", "second-current", amperes),
  ...sensor("pack voltage", "pack", { ...volts, offset: packShare }),
  ...sensor("link voltage", "link", { ...volts, offset: packShare }),
  ...sensor("that cell's voltage", "cell", { ...volts, index: CELL, offset: () => 0.3 }),
  ...sensor("all cell voltages", "cell", { ...volts, offset: () => 0.3 }),
  ...sensor("that cell's temperature", "temperature", { ...degrees, index: CELL }),
  ...sensor("all temperatures", "temperature", degrees),
  ...switched("auxiliary contacts", "feedback-sensor", STUCK),
  ...switched("interlock", "interlock-sensor", STUCK),
  ...["negative", "precharge", "positive"].flatMap((name) =>
    switched(`${name} contactor`, name, ["welded", "stuck-open", "feedback-follows-coil"]),
  ),
  ...DRIVER_FAULTS,
];

function pairsOn(packName, pack) {
  const { faults } = new SimulatedPack(pack);
  const applies = ({ needs, needsControl }) =>
    (pack.mode === "control" || !needsControl) && (needs === undefined || needs in faults);
  return FAULTS.filter(applies).flatMap((fault) =>
    Object.entries(HAZARDS)
      .filter(([, hazard]) => applies(hazard))
      .map(([hazardName, hazard]) => ({ packName, pack, fault, hazardName, hazard })),
  );
}

export const SWEEPS = Object.entries(GROUPS).map(([name, packs], table) => ({
  name,
  table,
  packCount: Object.keys(packs).length,
  pairs: Object.entries(packs).flatMap(([packName, pack]) =>
    pairsOn(packName, pack).map((pair) => ({ ...pair, table })),
  ),
}));
