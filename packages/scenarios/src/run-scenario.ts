import type { GatewaySettings } from "@cellwarden/config";
import { isBank } from "@cellwarden/config/bank";
import { Restriction } from "@cellwarden/proto";
import { judgeStorage } from "@cellwarden/recorder";
import { SimulatedPack } from "@cellwarden/simulator";
import { DIAGNOSES, TRIPPED } from "@cellwarden/supervisor";
import {
  type Assertion,
  assertActiveFaults,
  assertConditions,
  assertDiagnosis,
  assertOutcome,
} from "./assertions.ts";
import { BankRig } from "./bank-rig.ts";
import { checkStep, subjectOf } from "./check-step.ts";
import type { Scenario } from "./load-scenarios.ts";
import { Rig } from "./rig.ts";
import { SERVICE_ACTIONS, type Step } from "./schema.ts";
import type { Subject } from "./subject.ts";

export interface ScenarioResult {
  readonly name: string;
  readonly passed: boolean;
  readonly failures: readonly string[];
  readonly simulatedS: number;
}

export function runScenario(scenario: Scenario, onWarning?: (warning: string) => void): ScenarioResult {
  const { pack, settings } = scenario.load();
  for (const warning of pack.warnings) onWarning?.(warning);
  const rig = isBank(pack) ? new BankRig(pack) : new Rig(pack);
  for (const step of scenario.steps) checkStep(scenario, step, rig);
  const failures: string[] = [];
  let assertions: Assertion[] = [];

  function evaluate(): void {
    assertions = assertions.filter((assertion) => {
      const verdict = assertion();
      if (typeof verdict === "string") failures.push(`at ${rig.nowS.toFixed(2)} s: ${verdict}`);
      return verdict === undefined;
    });
  }
  function runWhilePending(untilS: number): void {
    while (assertions.length > 0 && rig.nowS < untilS) {
      rig.cluster.advanceTo(Math.min(untilS, rig.nowS + rig.simulated.tickS));
      evaluate();
    }
  }

  for (const step of scenario.steps) {
    runWhilePending(step.atS);
    rig.cluster.advanceTo(step.atS);
    // A step's expectations are first checked before its actions are carried out.
    if (step.expect) assertions.push(assertConditions(subjectOf(step, rig), step.expect, step));
    if (step.faults) assertions.push(assertActiveFaults(subjectOf(step, rig), step.faults));
    evaluate();
    assertions.push(...perform(step, rig, settings));
    evaluate();
  }
  runWhilePending(Number.POSITIVE_INFINITY);
  rig.cluster.advanceTo(scenario.durationS);

  const packs = rig instanceof BankRig ? [...rig.strings.values()] : [rig];
  failures.push(...packs.flatMap((each) => surprisesIn(each, scenario, each !== rig)));
  if (rig instanceof BankRig) failures.push(...rig.brokenPromises());
  return {
    name: scenario.name,
    passed: failures.length === 0,
    failures,
    simulatedS: Number(rig.nowS.toFixed(2)),
  };
}

/** Every scenario also fails on an unexpected fault or an inrush that it does not count itself. */
function surprisesIn(subject: Subject, { allow, steps: all }: Scenario, isString: boolean): string[] {
  const { id } = subject.pack;
  const steps = all.filter(({ string = id }) => string === id);
  // A trip is judged by its cause, so the alarm that follows one needs no mention.
  const expected = [TRIPPED, ...allow, ...steps.flatMap(({ raises }) => raises ?? [])];
  const where = isString ? ` in ${id}` : "";
  const surprises = subject.raised
    .filter(({ code, severity }) => severity !== "info" && !expected.includes(code))
    .map(
      ({ code, stampS, detail }) =>
        `at ${stampS.toFixed(2)} s: ${code} was raised unexpectedly${where} (${detail})`,
    );
  const counted = steps.findLast(({ expect }) => expect?.inrushes !== undefined)?.expect?.inrushes;
  if (subject.probe("inrushes") !== (typeof counted === "number" ? counted : 0))
    surprises.push(`a main contactor closed onto an uncharged link${where}`);
  return surprises;
}

function perform(step: Step, rig: Rig | BankRig, { recorder }: GatewaySettings): Assertion[] {
  const subject = subjectOf(step, rig);
  const { simulated, cluster, pack } = subject;
  const { index, value } = step;
  if (simulated instanceof SimulatedPack) {
    if (step.vehicle && simulated.vehicle) simulated.vehicle.request = step.vehicle;
    if (step.vehicleFirst) simulated.vehicle?.batch.push(step.vehicleFirst);
    if (step.ambientC !== undefined) simulated.world.cells.ambientC = step.ambientC;
  }
  if (step.load !== undefined)
    (rig instanceof BankRig ? rig.simulated : rig.simulated.world).load.demand = step.load;
  if (step.remove) simulated.remove(step.remove);
  if (step.inject) simulated.inject(step.inject, { index, value });
  for (const action of SERVICE_ACTIONS)
    if (step[action]) cluster[action](cluster.nameOf(pack.id, step[action]));
  if (step.storage && rig instanceof Rig)
    rig.storageFindings = judgeStorage(step.storage, recorder.reserveMegabytes);
  const restriction = step.restriction && Restriction.create(step.restriction);
  const id = step.request && subject.request(step.request, { requester: step.by, cell: index, restriction });
  const raised = DIAGNOSES.filter(({ code }) => step.raises?.includes(code));
  return [
    ...(id && step.outcome ? [assertOutcome(subject, id, step)] : []),
    ...raised.map((diagnosis) => assertDiagnosis(subject as Subject<SimulatedPack>, diagnosis, step)),
  ];
}
