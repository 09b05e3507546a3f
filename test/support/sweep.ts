import { readFileSync } from "node:fs";
import { isNative } from "@cellwarden/config";
import { assetPath } from "@cellwarden/input";
import { Rig } from "@cellwarden/scenarios";

const STEP_S = 0.1;
const UNDER_WAY_S = 3;
/** A danger that has lasted this long counts as never caught. */
const GIVE_UP_S = 30;
// A monitor cannot open. It has done its part with a critical alarm, or by saying that it no longer sees.
const BLIND = ["measurements-stale", "cells-stale", "temperatures-stale"];

/**
 * A polled value trips on its second reading. A pair with sound sensors gets no time for that, so that the manual's
 * table shows what polling costs, and the others are listed only where the fault makes it worse.
 */
function pollingS(pack, fault, { seenIn }) {
  return seenIn && fault.lie !== "sound" && !isNative(pack, seenIn) ? 2 * pack.timing.periodS[seenIn] : 0;
}

/** Runs one fault against one hazard. `tookS` runs from the true value passing its limit, and `reach` is its worst. */
export function play({ pack, fault, hazard }) {
  const rig = new Rig(pack);
  const isControlled = pack.mode === "control";
  const run = (seconds) => rig.cluster.advanceTo(rig.nowS + seconds);
  const isCaught = () =>
    isControlled
      ? !rig.probe("connected")
      : rig.raised.some(({ code, severity }) => severity === "critical" || BLIND.includes(code));
  rig.simulated.world.load.demand = 0;
  run(0.5);
  if (hazard.isAtClosing) fault.inject(rig, hazard);
  if (isControlled) rig.request("close");
  run(UNDER_WAY_S);
  // A module must first be set up, and its contactors tried one by one.
  if (isControlled && rig.status.phase !== "closed") run(UNDER_WAY_S - 1);
  if (hazard.isAtClosing) {
    // A contactor can weld only once it has closed, so the pack closes again, onto a link that has drained.
    rig.request("open");
    run(UNDER_WAY_S + 1);
    rig.simulated.world.circuit.linkV = 0;
    run(STEP_S);
    rig.request("close");
    run(UNDER_WAY_S);
    return { isInTime: hazard.truth(rig) === 0, tookS: 0, reach: 0 };
  }
  if (isCaught() || rig.raised.length > 0)
    throw new Error(`no healthy start: ${rig.raised.map(({ code }) => code)}`);

  fault.inject(rig, hazard);
  run(STEP_S);
  const limit = hazard.limit(pack.limits);
  let [tookS, reach] = [0, hazard.truth(rig)];
  while (!isCaught() && tookS < GIVE_UP_S) {
    hazard.drive(rig, STEP_S);
    run(STEP_S);
    if (hazard.side * (hazard.truth(rig) - reach) > 0) reach = hazard.truth(rig);
    if (hazard.side * (reach - limit) > 0) tookS += STEP_S;
  }
  return {
    isInTime: tookS <= hazard.withinS + pollingS(pack, fault, hazard),
    tookS: isCaught() ? tookS : Infinity,
    reach,
  };
}

/** The rows of one of the manual's tables of pairs that are caught late or never. */
export function listedRows(table) {
  const manual = readFileSync(assetPath("docs/safety.md"), "utf8");
  return manual.split("| Hazard | Sensor |")[table + 1].split("\n\n")[0].split("\n").slice(2);
}

export function isListed({ packName, fault, hazardName, table }) {
  return listedRows(table).some((row) => {
    const [hazard, part, lies, packs] = row.slice(2).split(" | ");
    const isOnPack = packs === "all" || packs.split(", ").includes(packName);
    return hazard === hazardName && part === fault.part && lies.split(", ").includes(fault.lie) && isOnPack;
  });
}

function howFar({ hazard, pack }, { tookS, reach }) {
  if (!hazard.unit) return "not caught";
  const step = hazard.unit === "V" ? 0.1 : 5;
  const worst = Math.ceil((hazard.side * reach) / step - 1e-6) * step * hazard.side;
  const figure = `${hazard.unit === "A" ? Math.abs(worst) : Number(worst.toFixed(1)) + 0} ${hazard.unit}`;
  return `\`${pack.id}\` ${figure}${tookS === Infinity ? ", not caught" : ` after ${Math.ceil(tookS)} s`}`;
}

/** The same table, from the results: one row for the lies of one sensor that slip through on the same packs. */
export function rowsOf(results, packCount) {
  const groupBy = (items, keyOf) =>
    [...new Set(items.map(keyOf))].map((key) => items.filter((item) => keyOf(item) === key));
  const late = results.filter(({ result }) => !result.isInTime);
  const byLie = groupBy(late, ({ pair }) => `${pair.hazardName} ${pair.fault.part} ${pair.fault.lie}`);
  const packsOf = (group) =>
    group.length === packCount ? "all" : group.map(({ pair }) => pair.packName).join(", ");
  const keyOf = (group) => {
    const isNever = group.some(({ result }) => result.tookS === Infinity);
    return `${group[0].pair.hazardName} ${group[0].pair.fault.part} ${packsOf(group)} ${isNever}`;
  };
  return groupBy(byLie, keyOf)
    .map((groups) => {
      const { hazardName, fault } = groups[0][0].pair;
      const worst = groupBy(groups.flat(), ({ pair }) => pair.pack.id).map((onPack) =>
        onPack.reduce((one, other) => (other.result.tookS > one.result.tookS ? other : one)),
      );
      const far = [...new Set(worst.map(({ pair, result }) => howFar(pair, result)))].join("; ");
      const lies = groups.map(([{ pair }]) => pair.fault.lie).join(", ");
      return `| ${[hazardName, fault.part, lies, packsOf(groups[0]), far].join(" | ")} |`;
    })
    .sort();
}
