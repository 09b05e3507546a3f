import { basename } from "node:path";
import { loadScenarios, runScenario, shippedScenarioFiles } from "@cellwarden/scenarios";
import { DIAGNOSES } from "@cellwarden/supervisor";
import { describe, expect, test } from "vitest";

const files = shippedScenarioFiles();

describe.each(files.map((file) => [basename(file), file]))("%s", (_name, file) => {
  test.each(loadScenarios(file).map((scenario) => [scenario.name, scenario]))("%s", (_name, scenario) => {
    expect(runScenario(scenario).failures).toEqual([]);
  });
});

test("every diagnosis has a scenario that times it", () => {
  const steps = files.flatMap((file) => loadScenarios(file)).flatMap((scenario) => scenario.steps);
  const timed = steps.flatMap((step) => step.raises ?? []);
  // No simulated device gives cause for these. Other tests raise them from another maker's frames.
  const foreign = ["charge-disagrees", "pack-blocks-charge", "pack-blocks-discharge", "profile-mismatch"];
  expect(
    DIAGNOSES.map(({ code }) => code)
      .filter((code) => !timed.includes(code))
      .sort(),
  ).toEqual(foreign);
});
