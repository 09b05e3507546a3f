import { expect, test } from "vitest";
import { Bench } from "../../../test/support/supervisor-bench.ts";
import { supervisor } from "./index.ts";

const shown = ({ currentA, reason }) => `${Number(currentA.toFixed(1))} ${reason}`;
const both = ({ command: { limits } }) => [shown(limits.charge), shown(limits.discharge)];

// The example is rated 150 A in and 300 A out, so its voltage bands are 0.18 V and 0.36 V wide.
test.each([
  [{}, {}, "150 rating", "300 rating"],
  [{}, { cellMaxV: 4.08, cellMinV: 4 }, "75 cell-voltage", "300 rating"],
  [{}, { cellMaxV: 4.19, cellMinV: 4 }, "0 cell-voltage", "300 rating"],
  [{}, { cellMaxV: 4.22, cellMinV: 4 }, "0 cell-full", "300 rating"],
  [{}, { cellMaxV: 3.1, cellMinV: 2.99 }, "150 rating", "75 cell-voltage"],
  [{}, { cellMaxV: 2.7, cellMinV: 2.6 }, "150 rating", "0 cell-empty"],
  [{}, { cellMaxV: 2.7, cellMinV: 2.59 }, "5 recovery", "0 cell-empty"],
  [{}, { maxC: 44 }, "30 temperature", "300 rating"],
  [{}, { maxC: 53 }, "0 too-hot-to-charge", "120 temperature"],
  [{}, { maxC: 56 }, "0 too-hot-to-charge", "0 too-hot-to-discharge"],
  [{}, { minC: 2 }, "30 temperature", "300 rating"],
  [{}, { minC: -16 }, "0 too-cold-to-charge", "120 temperature"],
  [{}, { minC: -21 }, "0 too-cold-to-charge", "0 too-cold-to-discharge"],
  [{}, { minC: 5, cellMaxV: 4.14, cellMinV: 4 }, "25 cell-voltage", "300 rating"],
  [{}, { interlock: false }, "0 interlock-open", "0 interlock-open"],
  [{}, { socPercent: 95 }, "75 state-of-charge", "300 rating"],
  [{}, { socPercent: 100 }, "30 state-of-charge", "300 rating"],
  [{}, { socPercent: 0 }, "150 rating", "60 state-of-charge"],
  [{ socMinPercent: 10, socMaxPercent: 90 }, { socPercent: 90 }, "0 state-of-charge", "300 rating"],
  [{ socMinPercent: 10, socMaxPercent: 90 }, { socPercent: 89 }, "30 state-of-charge", "300 rating"],
  [{ socMinPercent: 10, socMaxPercent: 90 }, { socPercent: 14 }, "150 rating", "120 state-of-charge"],
  [{ socMinPercent: 10, socMaxPercent: 90 }, { socPercent: 10 }, "150 rating", "0 state-of-charge"],
])("limits %j with %j are %s in and %s out", (limits, inputs, charge, discharge) => {
  // A cell that falls below its minimum in a closed pack is a fault, so the pack closes with its lowest cell in place.
  const bench = new Bench(supervisor, { limits, soc: { enabled: true } })
    .set({ cellMinV: inputs.cellMinV ?? 3.74 })
    .closed();
  expect(both(bench.set(inputs).run(2.4))).toEqual([charge, discharge]);
});

test("limits are zero while open, fall at once and rise on a ramp", () => {
  const bench = new Bench(supervisor).run(1);
  expect(both(bench)).toEqual(["0 contactors", "0 contactors"]);
  bench.closed().set({ cellMaxV: 4.17, cellMinV: 4 }).run(0.08);
  expect(both(bench)[0]).toBe("0 cell-voltage");
  const { charge } = bench.set({ cellMaxV: 3.9, cellMinV: 3.9 }).run(1).command.limits;
  expect(charge).toEqual({ currentA: expect.closeTo(75, -1), reason: "ramp" });
});

test("an estimate that has gone stale no longer binds", () => {
  const bench = new Bench(supervisor, { soc: { enabled: true } }).closed().set({ socPercent: 95 }).run(1);
  bench.silent.add("soc");
  expect(both(bench.run(3.2))[0]).toBe("75 state-of-charge");
  expect(both(bench.run(2))[0]).toBe("150 rating");
});

test.each(["cellMinV", "cellMaxV", "minC", "maxC"])("a monitored pack has no limits without %s", (input) => {
  expect(both(new Bench(supervisor, { mode: "monitor" }).run(3))).toEqual(["150 rating", "300 rating"]);
  const bench = new Bench(supervisor, { mode: "monitor" }).set({ [input]: undefined });
  expect(both(bench.run(1))).toEqual(["0 no-data", "0 no-data"]);
});

test.each([
  [{ packV: 360, cellMaxV: 3.75 }, 400.32],
  [{ packV: 361, cellMaxV: 3.75 }, 400.32],
  [{ packV: 384, cellMaxV: 4.1 }, 390.72],
  [{ packV: 200, cellMaxV: 4.1 }, 278.4],
  [{ packV: undefined }, 400.32],
  [{ cellMaxV: undefined }, 400.32],
])("with %j the charger is told %d V, so that the highest cell ends at its own limit", (inputs, voltageV) => {
  const { limits } = new Bench(supervisor).set(inputs).run(0.1).command;
  expect(limits.chargeVoltageV).toBeCloseTo(voltageV);
  expect(limits.dischargeVoltageV).toBeCloseTo(278.4);
});
