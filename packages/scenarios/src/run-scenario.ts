import type { GatewaySettings } from "@cellwarden/config";
import { Restriction } from "@cellwarden/proto";
import { judgeStorage } from "@cellwarden/recorder";
import { DIAGNOSES, TRIPPED } from "@cellwarden/supervisor";
import {
  type Assertion,
  assertActiveFaults,
  assertConditions,
  assertDiagnosis,
  assertOutcome,
} from "./assertions.ts";
import { checkStep } from "./check-step.ts";
import type { Scenario } from "./load-scenarios.ts";
import { Rig } from "./rig.ts";
import { SERVICE_ACTIONS, type Step } from "./schema.ts";

export interface ScenarioResult {
  readonly name: string;
  readonly passed: boolean;
  readonly failures: readonly string[];
  readonly simulatedS: number;
}

export function runScenario(scenario: Scenario, onWarning?: (warning: string) => void): ScenarioResult {
  const { pack, settings } = scenario.load();
  for (const warning of pack.warnings) onWarning?.(warning);
  const rig = new Rig(pack);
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
    if (step.expect) assertions.push(assertConditions(rig, step.expect, step));
    if (step.faults) assertions.push(assertActiveFaults(rig, step.faults));
    evaluate();
    assertions.push(...perform(step, rig, settings));
    evaluate();
  }
  runWhilePending(Number.POSITIVE_INFINITY);
  rig.cluster.advanceTo(scenario.durationS);

  // Every scenario also fails on an unexpected fault or an inrush that it does not count itself.
  // A trip is judged by its cause, so the alarm that follows one needs no mention.
  const expected = [TRIPPED, ...scenario.allow, ...scenario.steps.flatMap(({ raises }) => raises ?? [])];
  for (const { code, severity, stampS, detail } of rig.raised) {
    if (severity === "info" || expected.includes(code)) continue;
    failures.push(`at ${stampS.toFixed(2)} s: ${code} was raised unexpectedly (${detail})`);
  }
  const counted = scenario.steps.findLast(({ expect }) => expect?.inrushes !== undefined)?.expect?.inrushes;
  if (rig.probe("inrushes") !== (typeof counted === "number" ? counted : 0))
    failures.push("a main contactor closed onto an uncharged link");
  return {
    name: scenario.name,
    passed: failures.length === 0,
    failures,
    simulatedS: Number(rig.nowS.toFixed(2)),
  };
}

function perform(step: Step, rig: Rig, { recorder }: GatewaySettings): Assertion[] {
  const { simulated, cluster } = rig;
  const { index, value } = step;
  if (step.vehicle) simulated.vehicle.request = step.vehicle;
  if (step.vehicleFirst) simulated.vehicle.batch.push(step.vehicleFirst);
  if (step.load !== undefined) simulated.world.load.demand = step.load;
  if (step.ambientC !== undefined) simulated.world.cells.ambientC = step.ambientC;
  if (step.remove) simulated.remove(step.remove);
  if (step.inject) simulated.inject(step.inject, { index, value });
  for (const action of SERVICE_ACTIONS) if (step[action]) cluster[action](step[action]);
  if (step.storage) rig.storageFindings = judgeStorage(step.storage, recorder.reserveMegabytes);
  const restriction = step.restriction && Restriction.create(step.restriction);
  const id = step.request && rig.request(step.request, { requester: step.by, cell: index, restriction });
  const raised = DIAGNOSES.filter(({ code }) => step.raises?.includes(code));
  return [
    ...(id && step.outcome ? [assertOutcome(rig, id, step)] : []),
    ...raised.map((diagnosis) => assertDiagnosis(rig, diagnosis, step)),
  ];
}
