import { expect, test } from "vitest";
import { Bench } from "../../../test/support/supervisor-bench.ts";
import { supervisor } from "./index.ts";

const FITTED = { balancing: { hardware: "shunt" }, impedance: { enabled: true }, timing: { bootS: 1000 } };
const MONITOR = { mode: "monitor" };
const heat = { thermal: { heater: true } };
const cool = { thermal: { cooler: true } };
const balance = { balancing: { balancer: true } };
const measure = { impedance: { impedanceCell: 5 } };
const testPole = { "hv-sensing": { insulationPositive: true } };

function demanding(demands, override = {}, inputs = {}) {
  const bench = new Bench(supervisor, { ...FITTED, ...override }).set(inputs).run(2.4);
  bench.demands = demands;
  return bench.run(0.2);
}
const on = ({ command }) => Object.entries(command.relays).flatMap(([name, value]) => (value ? name : []));
const refusals = ({ status }) => status.refusals.map(({ relay, reason }) => `${relay}: ${reason}`);

test.each([
  [{}, {}, {}, []],
  [heat, {}, { maxC: 44.9 }, ["heater"]],
  [heat, {}, { minC: -10 }, ["heater"]],
  [cool, {}, { maxC: 70 }, ["cooler"]],
  [testPole, {}, { interlock: false }, ["insulationPositive"]],
  [{ "hv-sensing": { insulationNegative: true } }, {}, {}, ["insulationNegative"]],
  [balance, {}, { cellMaxV: 4.22 }, ["balancer"]],
  [balance, {}, { cellMinV: 2.8 }, ["balancer"]],
  [measure, MONITOR, { currentA: -1 }, ["impedanceCell"]],
  [
    { soc: { heater: true }, thermal: { balancer: true }, balancing: { impedanceCell: 1, cooler: true } },
    {},
    {},
    [],
  ],
])("%j on %j with %j switches %j", (demands, override, inputs, relays) => {
  const bench = demanding(demands, override, inputs);
  expect([on(bench), refusals(bench)]).toEqual([relays, []]);
  expect(bench.status.relays).toEqual(bench.command.relays);
});

test.each([
  [heat, {}, { maxC: 45 }, "heater: a cell is already hot"],
  [heat, {}, { maxC: undefined }, "heater: there are no fresh temperatures"],
  [heat, {}, { interlock: false }, "heater: fault interlock-open"],
  [heat, { thermal: { heater: false } }, {}, "heater: the pack file does not turn it on"],
  [cool, { thermal: { cooler: false } }, {}, "cooler: the pack file does not turn it on"],
  [cool, MONITOR, {}, "cooler: the pack is in monitor mode"],
  [testPole, MONITOR, {}, "insulation: the pack is in monitor mode"],
  [
    { "hv-sensing": { insulationPositive: true, insulationNegative: true } },
    {},
    {},
    "insulation: only one pole is tested at a time",
  ],
  [balance, MONITOR, {}, "balancer: the pack is in monitor mode"],
  [balance, { balancing: { hardware: "none" } }, {}, "balancer: the pack file does not turn it on"],
  [balance, {}, { interlock: false }, "balancer: fault interlock-open"],
  [balance, {}, { minC: -1 }, "balancer: fault too-cold-to-charge"],
  [balance, {}, { cellMinV: undefined }, "balancer: the data is not fresh"],
  [balance, {}, { maxC: undefined }, "balancer: the data is not fresh"],
  [measure, {}, { currentA: undefined }, "impedance: the data is not fresh"],
  [measure, {}, { cellMinV: 2.8 }, "impedance: fault cell-empty"],
  [measure, {}, { maxC: 46 }, "impedance: fault too-hot-to-charge"],
  [measure, MONITOR, { currentA: -1.1 }, "impedance: the pack is discharging"],
  [measure, { impedance: { enabled: false } }, {}, "impedance: the pack file does not turn it on"],
  [{ impedance: { impedanceCell: 96 } }, {}, {}, "impedance: there is no cell 96"],
])("%j on %j with %j is refused: %s", (demands, override, inputs, refusal) => {
  const bench = demanding(demands, override, inputs).run(0.2);
  expect([on(bench), refusals(bench)]).toEqual([[], [refusal]]);
});

test("a grant is a lease", () => {
  const bench = demanding(heat);
  bench.demands = {};
  expect(bench.timeUntil(() => on(bench).length === 0)).toBeCloseTo(2.95, 0.7);
});

test("insulation is not tested while the contactors switch", () => {
  const bench = demanding(testPole);
  bench.request("close");
  expect([on(bench), refusals(bench)]).toEqual([[], ["insulation: contactors are switching"]]);
  expect(on(bench.run(1))).toEqual(["insulationPositive"]);
});

test("balancing and measuring exclude each other, and the first keeps its turn", () => {
  const balancing = demanding(balance);
  balancing.demands = { ...balance, ...measure };
  expect([on(balancing.run(0.4)), refusals(balancing)]).toEqual([
    ["balancer"],
    ["impedance: the pack is balancing"],
  ]);
  const measuring = demanding(measure);
  measuring.demands = { ...balance, ...measure };
  expect(on(measuring.run(0.4))).toEqual(["impedanceCell"]);
  expect(refusals(measuring)).toEqual(["balancer: a cell's impedance is being measured"]);
});

test("one cell's relay is open for a tenth of a second before the next closes", () => {
  const bench = demanding(measure);
  const cell = () => bench.command.relays.impedanceCell;
  bench.demands = { impedance: { impedanceCell: 6 } };
  bench.timeUntil(() => cell() !== 5);
  expect([cell(), refusals(bench)]).toEqual([
    undefined,
    ["impedance: the last cell's relay is still opening"],
  ]);
  expect(bench.timeUntil(() => cell() === 6)).toBeCloseTo(0.11, 1.6);
});

test("a relay that is asked for without end is dropped after a minute, until another is asked for", () => {
  const bench = demanding(measure);
  expect(bench.timeUntil(() => on(bench).length === 0, 70)).toBeCloseTo(60, 0);
  expect(refusals(bench.run(1))).toEqual(["impedance: the relay was held for too long"]);
  bench.demands = { impedance: { impedanceCell: 6 } };
  expect(on(bench.run(0.2))).toEqual(["impedanceCell"]);
});
