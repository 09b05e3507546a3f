import { Restriction, SupervisorStatus } from "@cellwarden/proto";
import { describe, expect, test } from "vitest";
import { Bench } from "../../../test/support/supervisor-bench.ts";
import { supervisor } from "./index.ts";
import { savedRestrictions } from "./restrictions.ts";

const shown = ({ currentA, reason }) => `${Number(currentA.toFixed(1))} ${reason}`;
const both = ({ command: { limits } }) => [shown(limits.charge), shown(limits.discharge)];
const RATINGS = ["150 rating", "300 rating"];

const closed = (override = {}) => new Bench(supervisor, override).closed();
const ask = (bench, action, terms, fields = {}) =>
  bench.request(action, { restriction: Restriction.create(terms), ...fields })();
const restrict = (bench, terms, fields = {}) => ask(bench, "restrict", { durationS: 60, ...terms }, fields);
const lift = (bench, terms = {}) => ask(bench, "lift-restriction", terms);
const held = (bench) => bench.status.restrictions.map(({ holder, name }) => `${holder}/${name}`);

describe("the limits", () => {
  test.each([
    [{ chargeCurrentA: 20 }, {}, ["20 restriction", "300 rating"]],
    [{ dischargeCurrentA: 0 }, {}, ["150 rating", "0 restriction"]],
    [{ chargeCurrentA: 150, dischargeCurrentA: 1e6 }, {}, RATINGS],
    [{ chargeCurrentA: 100 }, { maxC: 44 }, ["30 temperature", "300 rating"]],
    [
      { chargeCurrentA: 0, dischargeCurrentA: 9 },
      { interlock: false },
      ["0 interlock-open", "0 interlock-open"],
    ],
    [{ socMinPercent: 30, socMaxPercent: 80 }, { socPercent: 50 }, RATINGS],
    [{ socMinPercent: 30, socMaxPercent: 80 }, { socPercent: 75 }, ["75 restriction", "300 rating"]],
    [{ socMaxPercent: 80 }, { socPercent: 79.9 }, ["30 restriction", "300 rating"]],
    [{ socMaxPercent: 80 }, { socPercent: 80 }, ["0 restriction", "300 rating"]],
    [{ socMinPercent: 30 }, { socPercent: 34 }, ["150 rating", "120 restriction"]],
    [{ socMinPercent: 30 }, { socPercent: 30 }, ["150 rating", "0 restriction"]],
    [{ socMaxPercent: 80, chargeCurrentA: 40 }, { socPercent: 75 }, ["40 restriction", "300 rating"]],
    [{ socMaxPercent: 80, chargeCurrentA: 40 }, {}, ["40 restriction", "300 rating"]],
    [{ socMaxPercent: 100 }, { socPercent: 100 }, ["30 state-of-charge", "300 rating"]],
    [{ socMinPercent: 0 }, { socPercent: 0 }, ["150 rating", "60 state-of-charge"]],
    [{ chargeCurrentA: 40 }, { socPercent: 50 }, ["40 restriction", "300 rating"]],
  ])("under %j with %j are %j", (terms, inputs, expected) => {
    const bench = closed({ soc: { enabled: true } }).set(inputs);
    expect(restrict(bench, terms)).toMatch(/^done/);
    expect(both(bench.run(1))).toEqual(expected);
    expect(bench.status.limits).toEqual(bench.command.limits);
  });

  test("never leave the pack file's window", () => {
    const bench = closed({ soc: { enabled: true }, limits: { socMaxPercent: 90 } }).set({ socPercent: 92 });
    restrict(bench, { socMaxPercent: 99, chargeCurrentA: 150 });
    expect(both(bench.run(3))[0]).toBe("0 state-of-charge");
  });

  test("fall at once, leave the voltages alone, and rise on the ramp when the time is up", () => {
    const bench = closed();
    const before = bench.command.limits;
    expect(restrict(bench, { chargeCurrentA: 0, durationS: 3, name: "tariff" })).toBe(
      "done: charge at most 0 A (tariff), for 3 s",
    );
    expect(bench.command.limits).toEqual({ ...before, charge: { currentA: 0, reason: "restriction" } });
    expect(bench.status.restrictions).toMatchObject([{ holder: "alice", untilUnixS: 1e9 + bench.nowS + 3 }]);
    expect(bench.timeUntil(() => held(bench).length === 0)).toBeCloseTo(3, 1);
    expect(bench.events.at(-1)).toMatchObject({
      kind: "restriction-lapsed",
      text: "The restriction by alice lapsed: charge at most 0 A (tariff)",
    });
    expect(bench.run(1).command.limits.charge).toEqual({ currentA: expect.closeTo(75, -1), reason: "ramp" });
    expect(both(bench.run(1.2))).toEqual(RATINGS);
  });

  test("are lowered in monitor mode too", () => {
    const bench = new Bench(supervisor, { mode: "monitor" }).run(3);
    restrict(bench, { dischargeCurrentA: 5 });
    expect(both(bench)).toEqual(["150 rating", "5 restriction"]);
  });
});

describe("several requesters", () => {
  test("combine to the tightest, and each lapses by itself", () => {
    const bench = closed();
    restrict(bench, { holder: "a", chargeCurrentA: 10, dischargeCurrentA: 200, durationS: 2 });
    restrict(bench, { holder: "b", chargeCurrentA: 50, dischargeCurrentA: 100, durationS: 6 });
    expect(both(bench)).toEqual(["10 restriction", "100 restriction"]);
    expect(both(bench.run(5))).toEqual(["50 restriction", "100 restriction"]);
    expect(both(bench.run(3))).toEqual(RATINGS);
  });

  test("replace and lift only what is theirs, by name", () => {
    const bench = closed();
    for (const [holder, name] of [
      ["b", "x"],
      ["a", "x"],
      ["a", "y"],
      ["a", ""],
    ])
      restrict(bench, { holder, name, chargeCurrentA: 10 });
    restrict(bench, { holder: "a", name: "x", dischargeCurrentA: 7 });
    expect(held(bench)).toEqual(["b/x", "a/y", "a/", "a/x"]);
    expect(lift(bench, { holder: "a", name: "y" })).toBe("done: lifted for a: charge at most 10 A (y)");
    expect(lift(bench, { holder: "a", name: "y" })).toBe("refused: a holds no restriction called y");
    expect(lift(bench, { holder: "a" })).toBe(
      "done: lifted for a: charge at most 10 A; discharge at most 7 A (x)",
    );
    expect(bench.request("lift-restriction")()).toBe("refused: alice holds no restriction");
    expect(held(bench)).toEqual(["b/x"]);
  });

  test("are bounded each and in all, and can still renew", () => {
    const bench = closed();
    const nth = (holder, name) =>
      restrict(bench, { holder: `h${holder}`, name: `${name}`, chargeCurrentA: 9 });
    for (let at = 0; at < 64; at++) expect(nth(at >> 3, at % 8)).toMatch(/^done/);
    expect(nth(0, 8)).toBe("refused: h0 already holds 8 restrictions");
    expect(nth(8, 0)).toBe("refused: 64 restrictions are already in force");
    expect(nth(0, 0)).toMatch(/^done/);
  });
});

test.each([
  [{}, "needs a current or an end"],
  [{ chargeCurrentA: -1 }, "zero or more"],
  [{ dischargeCurrentA: Number.NaN }, "zero or more"],
  [{ chargeCurrentA: Infinity }, "zero or more"],
  [{ socMaxPercent: 101 }, "within 0 to 100"],
  [{ socMinPercent: -1 }, "within 0 to 100"],
  [{ socMinPercent: 50, socMaxPercent: 50 }, "lower end must be below"],
  [{ chargeCurrentA: 1, durationS: 0 }, "from 1 to 86400 s"],
  [{ chargeCurrentA: 1, durationS: 86_401 }, "from 1 to 86400 s"],
  [{ chargeCurrentA: 1, durationS: Number.NaN }, "from 1 to 86400 s"],
])("%j is refused", (terms, reason) => {
  const bench = new Bench(supervisor, { soc: { enabled: true } }).run(0.1);
  expect(restrict(bench, terms)).toMatch(new RegExp(`^refused: .*${reason}`));
  expect(held(bench)).toEqual([]);
});

test("a window is refused where nothing estimates the charge, and a late request expires", () => {
  const bench = new Bench(supervisor).run(0.1);
  for (const terms of [{ socMinPercent: 0 }, { socMaxPercent: 80 }])
    expect(restrict(bench, terms)).toMatch(/^refused: the pack has no estimate/);
  expect(restrict(bench, { chargeCurrentA: 1 }, { stampS: -6 })).toBe("expired: the request came too late");
  expect(held(bench)).toEqual([]);
});

describe("a load that ignores a restriction", () => {
  test.each([
    [{ chargeCurrentA: 50 }, 56.1, "56.1 A flows against a restriction to 50.0 A"],
    [{ chargeCurrentA: 50 }, 55.9, undefined],
    [{ chargeCurrentA: 50 }, -100, undefined],
    [{ dischargeCurrentA: 0 }, -100, "100.0 A flows against a restriction to 0.0 A"],
    [{ dischargeCurrentA: 0 }, -1, undefined],
  ])("of %j with %d A is a warning at most", (terms, currentA, detail) => {
    const bench = closed();
    restrict(bench, terms);
    expect(bench.set({ currentA }).run(1.9).faults).toEqual([]);
    expect(bench.run(3).status.faults).toMatchObject(
      detail ? [{ code: "restriction-ignored", severity: "warning", detail }] : [],
    );
    expect(bench.phase).toBe("closed");
  });

  test("still trips on protection's own limit", () => {
    const bench = closed().set({ maxC: 44 });
    restrict(bench, { chargeCurrentA: 10 });
    expect(bench.set({ currentA: 60 }).run(3).faults).toContain("charge-limit-ignored");
  });

  test("is not taken to obey while its current is unknown", () => {
    const bench = new Bench(supervisor, { mode: "monitor" }).run(3);
    restrict(bench, { chargeCurrentA: 10 });
    expect(bench.set({ currentA: 60 }).run(2.2).set({ currentA: undefined }).run(4).faults).toContain(
      "restriction-ignored",
    );
  });
});

describe("the time", () => {
  function restricted() {
    const bench = new Bench(supervisor, { soc: { enabled: true } }).run(0.1);
    restrict(bench, {
      chargeCurrentA: 1,
      dischargeCurrentA: 2,
      socMinPercent: 3,
      socMaxPercent: 4,
      durationS: 10,
    });
    return bench.run(4);
  }
  const leftS = (bench) => bench.timeUntil(() => held(bench).length === 0);

  test.each([3600, -3600])("does not follow a step of the wall clock by %d s", (stepS) => {
    const bench = restricted();
    bench.cluster.stepWallClock(stepS);
    expect(leftS(bench)).toBeCloseTo(6, 0);
  });

  test.each([
    [0, 6],
    [3600, 0],
    [-3600, 10],
  ])("runs on over a restart with the wall clock moved by %d s", (stepS, expectedS) => {
    const bench = restricted();
    const before = bench.status.restrictions;
    bench.cluster.stepWallClock(stepS);
    bench.cluster.start("supervisor");
    expect(bench.run(0.1).status.restrictions).toEqual(expectedS > 0 ? before : []);
    expect(leftS(bench)).toBeCloseTo(expectedS, 0);
  });

  test("once up, stays up over a restart, and only a change is saved", () => {
    const bench = restricted();
    const saved = [];
    bench.cluster.listen("saved.supervisor", ({ json }) => saved.push(JSON.parse(json).restrictions));
    lift(bench, { holder: "nobody" });
    bench.run(7).cluster.stepWallClock(-3600);
    bench.cluster.start("supervisor");
    expect([held(bench.run(0.1)), saved]).toEqual([[], [[]]]);
  });

  test("runs on under a second supervisor", () => {
    const { restrictions } = restricted().status;
    const bench = new Bench(supervisor).set({ bridge: { supervisorId: "other" } }).run(4.1);
    const saved = [];
    bench.cluster.listen("saved.supervisor", ({ json }) => saved.push(JSON.parse(json).restrictions));
    for (const message of Array(2).fill(SupervisorStatus.create({ restrictions })))
      bench.cluster.publish({ topic: "supervisor", message });
    expect(saved).toEqual([restrictions]);
    expect(held(bench.set({ bridge: { supervisorId: "supervisor-1" } }).run(0.2))).toEqual(["alice/"]);
    expect(leftS(bench)).toBeCloseTo(5.8, 0);
  });
});

test("saved state that is older, or malformed, holds none", () => {
  const malformed = [Restriction.create({ chargeCurrentA: -5, durationS: 9 })];
  for (const state of [undefined, { version: 1 }, { restrictions: [{}] }, { restrictions: malformed }])
    expect(savedRestrictions({ state })).toEqual([]);
});
