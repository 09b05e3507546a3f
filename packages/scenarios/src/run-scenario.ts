import type { GatewaySettings } from "@cellwarden/config";
import { judgeStorage } from "@cellwarden/recorder";
import { DIAGNOSES } from "@cellwarden/supervisor";
import { checkStep } from "./check-step.ts";
import type { Scenario } from "./load-scenarios.ts";
import { Rig } from "./rig.ts";
import { SERVICE_ACTIONS, type Step } from "./schema.ts";
import { type Watch, watchActiveFaults, watchDiagnosis, watchExpectation, watchOutcome } from "./watches.ts";

export interface ScenarioResult {
  readonly name: string;
  readonly passed: boolean;
  readonly failures: readonly string[];
  readonly simulatedS: number;
}

export function runScenario(scenario: Scenario): ScenarioResult {
  const { pack, settings } = scenario.load();
  const rig = new Rig(pack);
  for (const step of scenario.steps) checkStep(scenario, step, rig);
  const failures: string[] = [];
  let watches: Watch[] = [];

  function judge(): void {
    watches = watches.filter((watch) => {
      const verdict = watch();
      if (typeof verdict === "string") failures.push(`at ${rig.nowS.toFixed(2)} s: ${verdict}`);
      return verdict === undefined;
    });
  }
  function runWatched(untilS: number): void {
    while (watches.length > 0 && rig.nowS < untilS) {
      rig.cluster.advanceTo(Math.min(untilS, rig.nowS + rig.simulated.tickS));
      judge();
    }
  }

  for (const step of scenario.steps) {
    runWatched(step.atS);
    rig.cluster.advanceTo(step.atS);
    // What a step expects is first judged on the pack as the step finds it.
    if (step.expect) watches.push(watchExpectation(rig, step.expect, step));
    if (step.faults) watches.push(watchActiveFaults(rig, step.faults));
    judge();
    watches.push(...perform(step, rig, settings));
    judge();
  }
  runWatched(Number.POSITIVE_INFINITY);
  rig.cluster.advanceTo(scenario.durationS);

  // Whatever else a scenario is about, these hold in all of them.
  const expected = [...scenario.allow, ...scenario.steps.flatMap(({ raises }) => raises ?? [])];
  for (const { code, severity, stampS, detail } of rig.raised) {
    if (severity === "info" || expected.includes(code)) continue;
    failures.push(`at ${stampS.toFixed(2)} s: ${code} was raised unexpectedly (${detail})`);
  }
  if (rig.probe("inrushes") !== 0) failures.push("a main contactor closed onto an uncharged link");
  return {
    name: scenario.name,
    passed: failures.length === 0,
    failures,
    simulatedS: Number(rig.nowS.toFixed(2)),
  };
}

function perform(step: Step, rig: Rig, { recorder }: GatewaySettings): Watch[] {
  const { simulated, cluster } = rig;
  const { index, value } = step;
  if (step.vehicle) simulated.vehicle.request = step.vehicle;
  if (step.load !== undefined) simulated.world.load.demand = step.load;
  if (step.ambientC !== undefined) simulated.world.cells.ambientC = step.ambientC;
  if (step.remove) simulated.remove(step.remove);
  if (step.inject) simulated.inject(step.inject, { index, value });
  for (const action of SERVICE_ACTIONS) if (step[action]) cluster[action](step[action]);
  if (step.storage) rig.storageFindings = judgeStorage(step.storage, recorder.reserveMegabytes);
  const id = step.request && rig.request(step.request, { requester: step.by, cell: index });
  const raised = DIAGNOSES.filter(({ code }) => step.raises?.includes(code));
  return [
    ...(id && step.outcome ? [watchOutcome(rig, id, step)] : []),
    ...raised.map((diagnosis) => watchDiagnosis(rig, diagnosis, step)),
  ];
}
