import { RELEASE_S, type SimulatedPack } from "@cellwarden/simulator";
import { type Diagnosis, raisedWithinS, reactsWithinS, TRIPPED } from "@cellwarden/supervisor";
import type { Conditions, Step } from "./schema.ts";
import type { Subject } from "./subject.ts";

/** Called at every step of the simulation. Returns undefined while undecided, then true or what went wrong. */
export type Assertion = () => true | string | undefined;

// Long enough for every attempt at precharge, and for a request to expire.
const OUTCOME_WITHIN_S = 120;

const show = (value: number | boolean): string =>
  typeof value === "number" ? `${Number(value.toPrecision(5))}` : `${value}`;

/** The first condition that does not hold, in words. */
function unmet(rig: Subject, conditions: Conditions): string | undefined {
  for (const [name, wanted] of Object.entries(conditions)) {
    const actual = rig.probe(name);
    const holds =
      typeof wanted === "object"
        ? Number(actual) >= (wanted.min ?? -Infinity) && Number(actual) <= (wanted.max ?? Infinity)
        : actual === wanted;
    if (!holds) return `${name} is ${show(actual)}, not ${JSON.stringify(wanted)}`;
  }
  return undefined;
}

export function assertConditions(
  rig: Subject,
  conditions: Conditions,
  { atS, untilS, byS }: Step,
): Assertion {
  return () => {
    const problem = unmet(rig, conditions);
    if (byS !== undefined) return problem === undefined || (rig.nowS >= byS ? problem : undefined);
    return problem ?? (rig.nowS >= (untilS ?? atS) || undefined);
  };
}

export function assertOutcome(
  rig: Subject,
  id: string,
  { atS, request, outcome, reason = "" }: Step,
): Assertion {
  return () => {
    const answer = rig.outcomes.get(id);
    if (!answer)
      return rig.nowS - atS > OUTCOME_WITHIN_S ? `the request to ${request} got no answer` : undefined;
    const isAsExpected = answer.result === outcome && answer.reason.includes(reason);
    return isAsExpected || `the request to ${request} ended as ${answer.result} (${answer.reason})`;
  };
}

/** The alarm that follows a trip counts only where it is named. */
export function assertActiveFaults(rig: Subject, codes: readonly string[]): Assertion {
  return () => {
    const active =
      rig.status?.faults
        .map(({ code }) => code)
        .filter((code) => code !== TRIPPED || codes.includes(code))
        .sort() ?? [];
    return active.join() === [...codes].sort().join() || `the active faults are [${active.join(", ")}]`;
  };
}

/**
 * The fault must reach the vehicle over the bus, and its reaction must show in the hardware, each within the time
 * that the manual states. The time runs from the step, or from when the step's `when` first holds.
 */
export function assertDiagnosis(
  rig: Subject<SimulatedPack>,
  diagnosis: Diagnosis,
  { atS, when, byS = atS }: Step,
): Assertion {
  const { pack, simulated } = rig;
  // The hardware's own share: a step of the simulation at either end, and the contactor's release.
  const hardwareDelayS = 2 * simulated.tickS + RELEASE_S;
  let causeS = when ? undefined : atS;
  let fuseWaitS = 0;
  return () => {
    if (when && causeS === undefined) {
      const problem = unmet(rig, when);
      if (problem === undefined) causeS = rig.nowS;
      else if (rig.nowS >= byS) return `the cause of ${diagnosis.code} never came: ${problem}`;
    }
    const sinceS = causeS === undefined ? 0 : rig.nowS - causeS - hardwareDelayS;
    if (!isRaised(rig, diagnosis, atS)) {
      const limitS = raisedWithinS(diagnosis, pack);
      return sinceS > limitS ? `${diagnosis.code} was not raised within ${show(limitS)} s` : undefined;
    }
    if (pack.mode === "monitor" || hasReacted(rig, diagnosis)) return true;
    const { contactors } = pack;
    if (contactors && Math.abs(Number(rig.probe("currentA"))) > contactors.breakCurrentA)
      fuseWaitS = contactors.fuseWaitS;
    const limitS = reactsWithinS(diagnosis, pack) + fuseWaitS;
    return sinceS > limitS
      ? `${diagnosis.code} did not ${diagnosis.reaction} within ${show(limitS)} s`
      : undefined;
  };
}

function isRaised(
  { pack, simulated, raised }: Subject<SimulatedPack>,
  { code, number }: Diagnosis,
  sinceS: number,
): boolean {
  const { vehicle } = simulated;
  const { faults } = simulated.world;
  const lost = faults.get("frames-lost");
  // When there is no vehicle, or our frames cannot reach it, the fault is taken from the supervisor's events instead.
  const cannotTransmit =
    !vehicle || pack.mode === "monitor" || faults.has("bus-off") || (lost && lost.index === undefined);
  if (cannotTransmit) return raised.some((fault) => fault.code === code && fault.stampS >= sinceS);
  return (vehicle.faultReceivedS.get(number) ?? -1) >= sinceS;
}

function hasReacted(rig: Subject, { reaction }: Diagnosis): boolean {
  if (reaction === "none") return true;
  if (reaction === "block-charge") return rig.probe("chargeLimitA") === 0;
  if (reaction === "block-discharge") return rig.probe("dischargeLimitA") === 0;
  return !rig.probe("connected");
}
