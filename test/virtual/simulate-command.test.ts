import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { loadScenarios, runScenario } from "@cellwarden/scenarios";
import { expect, test } from "vitest";
import { cellwarden, scratchFolder } from "../support/command.ts";

const PACK = `id: cart
mode: control
cells: { chemistry: lfp, inSeries: 8, capacityAh: 50 }
limits: { chargeCurrentA: 25, dischargeCurrentA: 50 }
contactors: { prechargeOhm: 10, linkCapacitanceF: 0.02, breakCurrentA: 200 }
`;

function scenarioFile(...steps) {
  const folder = scratchFolder();
  writeFileSync(join(folder, "cart.yaml"), PACK);
  const all = ["{ atS: 1, request: close }", ...steps].map((step) => `      - ${step}`);
  writeFileSync(
    join(folder, "mine.yaml"),
    `pack: cart.yaml\nscenarios:\n  - name: mine\n    steps:\n${all.join("\n")}\n`,
  );
  return join(folder, "mine.yaml");
}

test("a user's scenario runs on their own pack, and its result sets the exit status", () => {
  const run = (connected) =>
    cellwarden(["simulate", scenarioFile(`{ atS: 4, expect: { connected: ${connected} } }`), "--json"]);
  const [passing, failing] = [run(true), run(false)];
  expect([passing.status, JSON.parse(passing.stdout)]).toMatchObject([0, [{ name: "mine", passed: true }]]);
  expect([failing.status, JSON.parse(failing.stdout)]).toMatchObject([1, [{ name: "mine", passed: false }]]);
});

test.each([
  ["{ atS: 4, raises: interlock-open }", /interlock-open was not raised within/],
  ["{ atS: 4, inject: interlock-open }, { atS: 6 }", /interlock-open was raised unexpectedly/],
  [
    "{ atS: 4, inject: positive-welded }, { atS: 4, inject: negative-welded }, { atS: 4, inject: interlock-open, raises: interlock-open }",
    /did not open-now within/,
  ],
  ["{ atS: 4, raises: cell-full, when: { maxC: { min: 90 } }, byS: 5 }", /the cause of cell-full never came/],
  ["{ atS: 4, request: close, outcome: refused }", /ended as done/],
  [
    "{ atS: 4, expect: { connected: true }, untilS: 6 }, { atS: 5, request: open }",
    /at 5.\d+ s: connected is false/,
  ],
  ["{ atS: 4, expect: { currentA: { min: 5 } }, byS: 6 }", /at 6.0\d s: currentA is 0/],
  ["{ atS: 4, faults: cell-full }", /the active faults are \[]/],
])("the check in %s can fail", (steps, failure) => {
  const [scenario] = loadScenarios(scenarioFile(...steps.split(/(?<=}), (?={ atS)/)));
  expect(runScenario(scenario).failures.join("\n")).toMatch(failure);
});

test.each([
  [
    "{ atS: 4, inject: gremlins }",
    /mine.yaml: scenario mine, step at 4 s: this pack has no fault gremlins; it has cell-voltage/,
  ],
  ["{ atS: 4, expect: { volts: 3 } }", /has no probe volts/],
  ["{ atS: 4, raises: fire }", /mine.yaml:6: scenarios.0.steps.1.raises.0: fire is no diagnosis/],
  ["{ atS: 4, outcome: done }", /outcome: needs request in the same step/],
  ["{ atS: 4, inject: cell-voltage, index: 8, value: 4 }", /has no cell 8/],
  ["{ atS: 4, inject: cell-voltage, index: 1 }", /cell-voltage needs a value/],
])("the mistake in %s is named", (step, message) => {
  expect(() => loadScenarios(scenarioFile(step)).map(runScenario)).toThrow(message);
});
