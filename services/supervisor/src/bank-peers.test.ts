import { describe, expect, test } from "vitest";
import { StringBench } from "../../../test/support/string-bench.ts";
import { SHARED_HAZARDS } from "./bank/neighbours.ts";
import { DIAGNOSES, supervisor } from "./index.ts";

const booted = (override = {}) => new StringBench(supervisor, override).run(1.2);
const hazard = (code) => ({ phase: "open", hazard: { code, detail: "it was seen" } });
const closesAfterS = (bench) => bench.timeUntil(() => bench.phase !== "open", 4.5);

test.each([
  [[3, 3], 0, "expired: this string reads 0.00 V on the link, and another 3.00 V"],
  [[-3, undefined], 0, "expired: this string reads 0.00 V on the link, and another -3.00 V"],
  [[3, 3], 1, "done"],
  [[300, 1.5], 0, "done"],
])(
  "the first string needs an open one to confirm the link: %j, within %s V",
  ([seniorV, juniorV], boundV, said) => {
    const bench = booted().set({ boundV }).peer("senior", { phase: "open", linkVoltageV: seniorV });
    const outcome = bench.peer("junior", { phase: "open", linkVoltageV: juniorV }).run(0.2).request("close");
    expect(bench.told.at(-1).linkVoltageV).toBe(0);
    expect(bench.run(5.2) && outcome()).toMatch(said);
  },
);

describe("turns", () => {
  test("a string claims its turn, closes once both others have heard it, and withdraws the claim", () => {
    const bench = booted();
    expect(bench.told.at(-1)).toMatchObject({ claim: "", phase: "open", voltageV: 360, currentA: 0 });
    bench.request("close");
    expect([bench.phase, bench.told.at(-1).claim]).toEqual(["open", expect.stringMatching(/./)]);
    expect(closesAfterS(bench)).toBeLessThan(0.1);
    expect(bench.told.at(-1).phase).toBe("closing-negative");
    expect(bench.run(2).told.at(-1)).toMatchObject({ claim: "", phase: "closed" });
  });

  test.each([
    ["senior", { phase: "open", deaf: true }, "senior has not given way yet"],
    ["junior", { phase: "open", deaf: true }, "junior has not given way yet"],
    ["senior", { phase: "open", claim: "x" }, "senior joins first"],
    ...["closing-negative", "precharging", "closing-positive", "opening"].map((phase) => [
      "junior",
      { phase },
      "junior is switching",
    ]),
  ])("it waits while %s says %o", (id, says, reason) => {
    const bench = booted().set({ linkV: 360 }).peer(id, says).run(0.1);
    const outcome = bench.request("close");
    expect([bench.run(5.2).phase, outcome()]).toEqual(["open", `expired: ${reason}`]);
    expect(bench.run(0.1).told.at(-1).claim).toBe("");
  });

  test("it goes before a junior that claims too, and echoes that claim at once", () => {
    const bench = booted().peer("junior", { phase: "open", claim: "x" }).run(0.04);
    expect(bench.told.at(-1).heardClaims).toEqual(["x"]);
    bench.request("close");
    expect(closesAfterS(bench)).toBeLessThan(0.1);
  });

  test("a string that is not ready claims nothing", () => {
    const bench = booted().set({ leaseLapsed: true }).run(0.1);
    bench.request("close");
    expect(bench.run(0.5).told.filter(({ claim }) => claim)).toEqual([]);
  });

  test("it lets the other's contactors follow first", () => {
    const bench = booted().peer("junior", { phase: "precharging" }).run(1);
    bench.peer("junior", { phase: "resting" }).request("close");
    expect(closesAfterS(bench)).toBeCloseTo(0.64, 1);
  });

  test("a silent string is waited for until its contactors must have dropped", () => {
    const bench = booted().peer("junior", { phase: "precharging" }).run(1).peer("junior", undefined);
    bench.request("close");
    expect(closesAfterS(bench)).toBeCloseTo(3, 0.8);
  });

  test("a string that has never been heard is waited for as long, from the start", () => {
    const bench = new StringBench(supervisor).peer("senior", undefined).run(1.2);
    const outcome = bench.request("close", { ttlS: 1 });
    expect(bench.run(1.1) && outcome()).toBe("expired: senior has not been heard yet");
    bench.request("close");
    expect(closesAfterS(bench)).toBeCloseTo(0.7, 1);
  });

  test("after a stall, neither an old echo nor the silence that it missed counts", () => {
    const bench = booted().peer("senior", { phase: "open", deaf: true });
    bench.request("close", { ttlS: 60 });
    const { claim } = bench.run(0.2).told.at(-1);
    bench.cluster.pause("supervisor");
    bench
      .peer("senior", { phase: "open", heardClaims: [claim] })
      .run(1)
      .peer("senior", undefined)
      .run(3);
    bench.cluster.resume("supervisor");
    expect(bench.run(2.5).phase).toBe("open");
    expect(bench.told.at(-1).claim).not.toBe(claim);
  });

  test("it speaks ten times a second, and not before the bridge obeys it or has had the time to", () => {
    expect(booted().run(10).told.length).toBeCloseTo(112, -1);
    const bench = new StringBench(supervisor).set({ bridge: {} });
    expect(bench.run(2.9).told).toEqual([]);
    expect(bench.run(0.3).told).not.toEqual([]);
  });
});

describe("shared hazards", () => {
  test("each is a latched critical fault", () => {
    const rows = SHARED_HAZARDS.map((code) => DIAGNOSES.find((row) => row.code === code));
    expect(rows.map((row) => [row?.severity, row?.latches])).toEqual(Array(9).fill(["critical", true]));
  });

  test("a stop is told in the same step, and a fault of the string alone is not", () => {
    const bench = booted().set({ interlock: false }).run(0.5);
    expect([bench.faults, bench.told.at(-1).hazard]).toEqual([["interlock-open"], undefined]);
    bench.request("stop");
    expect(bench.told.at(-1).hazard).toEqual({ code: "emergency-stop", detail: "by alice" });
  });

  test("another's stop opens in the instant in which it is heard", () => {
    const bench = new StringBench(supervisor).sharing(-100);
    const message = { packId: "junior", heardClaims: [], claim: "", ...hazard("emergency-stop") };
    bench.cluster.publish({ topic: "string", message });
    expect([bench.phase, bench.faults]).toEqual(["open", ["bank-stopped"]]);
    expect(bench.fault("bank-stopped").detail).toBe("junior has emergency-stop: it was seen");
  });

  test("another hazard waits for the load, outlasts its string's silence, and holds the string open", () => {
    const bench = new StringBench(supervisor).sharing(-100).peer("senior", hazard("thermal-runaway"));
    expect([bench.run(0.5).phase, bench.faults]).toEqual(["opening", ["bank-hazard", "tripped"]]);
    bench.set({ currentA: 0 }).peer("senior", undefined).run(5);
    expect([bench.phase, bench.faults]).toEqual(["open", ["bank-hazard", "tripped"]]);
    bench.peer("senior", { phase: "open" }).run(0.2);
    expect([bench.faults, bench.status.heldOpen]).toEqual([["tripped"], true]);
  });

  test("a monitored string only warns of it", () => {
    const bench = booted({ mode: "monitor" }).peer("senior", hazard("insulation-fault")).run(0.2);
    expect(bench.fault("bank-hazard").severity).toBe("warning");
  });
});

describe("the bank service", () => {
  test("its finding about this string is raised, and ends when the service is lost", () => {
    const bench = booted();
    expect(bench.faults).toEqual([]);
    bench.findings = [{ code: "other" }, { code: "string-underloaded", detail: "2 A" }];
    expect(bench.run(0.2).fault("string-underloaded")).toMatchObject({ severity: "warning", detail: "2 A" });
    bench.findings = undefined;
    expect(bench.timeUntil(() => bench.faults.includes("bank-lost"))).toBeCloseTo(3, 1);
    expect(bench.status.faults).toMatchObject([
      { severity: "warning", detail: "the bank service is silent" },
    ]);
  });

  test("it may take bootS to appear", () => {
    const bench = new StringBench(supervisor, { timing: { bootS: 5 } });
    bench.findings = undefined;
    expect(bench.run(1).timeUntil(() => bench.faults.includes("bank-lost"))).toBeCloseTo(4, 1);
  });
});

describe("the insulation test", () => {
  const testing = (override = {}) => {
    const bench = new StringBench(supervisor, override).closed();
    bench.demands = { "hv-sensing": { insulationPositive: true } };
    return bench;
  };
  const isTesting = (bench) => bench.command.relays.insulationPositive;

  test.each([
    ["senior", "closed", false],
    ["senior", "precharging", false],
    ["senior", "open", true],
    ["junior", "closed", true],
  ])("with %s %s, this string tests: %s", (id, phase, tests) => {
    const bench = testing().peer(id, { phase }).run(1);
    expect(isTesting(bench)).toBe(tests);
    expect(bench.status.refusals.map(({ reason }) => reason)).toEqual(tests ? [] : ["senior tests the link"]);
  });

  test("an open string tests itself, and a senior that cannot test is not waited for", () => {
    const open = booted().peer("senior", { phase: "closed" });
    open.demands = { "hv-sensing": { insulationPositive: true } };
    expect(isTesting(open.run(1))).toBe(true);
    const unable = testing({ hv: { insulation: { enabled: false } } }).peer("senior", { phase: "closed" });
    expect(isTesting(unable.run(1))).toBe(true);
  });

  test("a string that leaves the test to another is not blamed, until it has had time for its own", () => {
    const bench = testing().peer("senior", { phase: "closed" }).run(0.2);
    bench.set({ findings: [{ code: "insulation-unknown", detail: "no result" }] });
    expect(bench.run(1).faults).toEqual([]);
    bench.peer("senior", { phase: "open" });
    expect(bench.timeUntil(() => isTesting(bench))).toBeCloseTo(0.64, 1);
    expect(bench.timeUntil(() => bench.faults.includes("insulation-unknown"))).toBeCloseTo(16, 0);
  });
});
