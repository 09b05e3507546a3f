import { openCircuitV } from "@cellwarden/battery/chemistry";
import { loadPack } from "@cellwarden/config";
import { HvState, UNKNOWN, valid } from "@cellwarden/proto";
import { expect, test } from "vitest";
import { SocCore } from "./soc-core.ts";

/** The service on another maker's pack, which gives its voltage, its extremes and perhaps its own charge. */
function start(chemistry = "nmc") {
  const cells = { chemistry, inSeries: 12, perModule: 12, capacityAh: 100 };
  const pack = loadPack("ups", { cells, profile: "tesla-model3", impedance: null });
  const core = new SocCore({
    pack,
    saved: {},
    startedAt: { packS: 0, unixS: 0 },
  });
  let [nowS, chargeAh] = [0, 0];
  return (seconds, { cellV, packV = 12 * cellV, currentA = 0, reportedPercent, afterS = 0 }) => {
    const states = [];
    nowS += afterS;
    for (let step = 1; step <= 2 * seconds; step++) {
      nowS += 0.5;
      chargeAh += currentA / 7200;
      const reading = (value) => (value === undefined ? UNKNOWN : valid(value, nowS));
      const message = HvState.create({
        chargeAh,
        currentA: reading(currentA),
        packVoltageV: reading(packV),
        cellMinV: reading(cellV),
        cellMaxV: reading(cellV),
        reportedSocPercent: reading(reportedPercent),
      });
      core.receive({ topic: "hv", message });
      if (step % 2 === 0) states.push(core.tick({ packS: nowS, unixS: nowS })[0].message);
    }
    return states.at(-1);
  };
}

test.each([0.3, 30])("%f V from behind open contactors is no evidence", (packV) => {
  const cellV = openCircuitV("nmc", 0.9);
  const [clean, run] = [start(), start()];
  expect(run(3, { cellV, packV }).socPercent.value).toBeCloseTo(clean(3, { cellV }).socPercent.value, 1);
  expect(run(60, { cellV }).socPercent.value).toBeGreaterThan(80);
});

test("with an impossible voltage and nothing else, the charge is unknown", () => {
  expect(start()(5, { packV: 0.3 }).socPercent.quality).toBe("unknown");
});

test("a brief dip to the empty voltage is not an empty pack", () => {
  const run = start();
  const before = run(120, { cellV: 3.9, currentA: -10 }).socPercent.value;
  run(3, { cellV: 2.5, currentA: -10 });
  expect(run(30, { cellV: 3.9, currentA: -10 }).socPercent.value).toBeCloseTo(before, -1);
});

test("the estimate starts from the pack's own charge, and a borrowed curve earns no tighter bound", () => {
  const run = start();
  const inputs = { cellV: 3.8, reportedPercent: 20 };
  expect(run(2, inputs).socPercent.value).toBeCloseTo(20, -1);
  const { socPercent, findings } = run(800, inputs);
  expect(socPercent.bound).toBeGreaterThan(5);
  expect(findings).toEqual([]);
});

test("a full pack that reports 80 % disagrees after ten minutes, and until it agrees", () => {
  const run = start();
  const full = { cellV: 4.175, currentA: 2, reportedPercent: 80 };
  expect(run(640, full)).toMatchObject({ socPercent: { value: expect.closeTo(100, 0) }, findings: [] });
  expect(run(30, full).findings).toMatchObject([{ code: "charge-disagrees" }]);
  expect(run(2, { ...full, reportedPercent: 97 }).findings).toEqual([]);
});

test("a slow, steady charge just short of the full voltage is not full", () => {
  expect(start()(120, { cellV: 4.155, currentA: 5, reportedPercent: 93 }).socPercent.bound).toBeGreaterThan(
    5,
  );
});

test("a floating string is full at once, and its health stays unknown", () => {
  const run = start("lead-acid");
  for (const seconds of [3, 2000]) {
    const { socPercent, healthPercent } = run(seconds, { cellV: 2.25, currentA: 0.1 });
    expect(socPercent.value).toBeGreaterThan(99.5);
    expect(socPercent.bound).toBeLessThan(2);
    expect(healthPercent.quality).toBe("unknown");
  }
});

test.each([102.3, 255, -1])("a reported charge of %f % is not started from", (reportedPercent) => {
  const run = start();
  run(3, { cellV: 3.8, reportedPercent });
  expect(run(2, { cellV: 3.8, reportedPercent: 20 }).socPercent.value).toBeCloseTo(20, -1);
});

test("an impossible current does not shorten the time to empty", () => {
  const run = start();
  const before = run(120, { cellV: 3.8, currentA: -20 }).timeToEmptyS.value;
  run(2, { cellV: 3.8, currentA: -32768 });
  expect(run(2, { cellV: 3.8, currentA: -20 }).timeToEmptyS.value / before).toBeCloseTo(1, 1);
});

test("the first voltage after a silent bus is not taken for a resting one", () => {
  const run = start();
  const before = run(600, { cellV: 3.9 }).socPercent.value;
  expect(run(1, { cellV: 3.6, currentA: -300, afterS: 600 }).socPercent.value).toBeCloseTo(before, 0);
});
