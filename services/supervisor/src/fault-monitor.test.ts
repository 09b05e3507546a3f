import { Fault } from "@cellwarden/proto";
import { describe, expect, test } from "vitest";
import { Bench } from "../../../test/support/supervisor-bench.ts";
import { supervisor } from "./index.ts";

const patient = { limits: { obeyS: 1000, packMinV: 300, packMaxV: 420 } };
const closed = (override = patient) => new Bench(supervisor, override).closed();

describe("debounce", () => {
  test("a cause that is there three samples in four is caught, and one in two is not", () => {
    const flicker = (badS) => {
      const bench = closed();
      for (let round = 0; round < 40; round++)
        bench.set({ cellMaxV: 4.3 }).run(badS).set({ cellMaxV: 3.8 }).run(0.02);
      return bench.faults.includes("cell-overvoltage");
    };
    expect([flicker(0.06), flicker(0.02)]).toEqual([true, false]);
  });

  test.each([
    [1, 200],
    [-1, 400],
  ])(
    "pulses of overcurrent add up when they fill a quarter of the time, and not a tenth: %d",
    (sign, amperes) => {
      const pulse = (pauseS) => {
        const bench = closed();
        for (let round = 0; round < 12; round++)
          bench
            .set({ currentA: sign * amperes })
            .run(0.2)
            .set({ currentA: 0 })
            .run(pauseS);
        return bench.faults.length;
      };
      expect([pulse(0.6), pulse(1.8)]).toEqual([1, 0]);
    },
  );

  test("one bad sample after a gap trips nothing", () => {
    const bench = closed();
    bench.silent.add("hv");
    bench.run(0.2).silent.clear();
    expect(bench.set({ currentA: 900 }).run(0.02).set({ currentA: 0 }).run(1).faults).toEqual([]);
  });

  test("a warning lasts as long after its cause as it took to come, however long the cause stayed", () => {
    const bench = closed().set({ cellMinV: 2.8, cellMaxV: 2.8 }).run(5).set({ cellMinV: 3.5, cellMaxV: 3.5 });
    expect(bench.timeUntil(() => bench.faults.length === 0)).toBe(0.5);
    expect(bench.events.at(-1)).toMatchObject({
      kind: "fault-cleared",
      text: "Ended: A cell is empty, so discharging is blocked",
      fault: { code: "cell-empty", causePresent: false },
    });
  });

  test.each([
    ["cell-overvoltage", { cellMaxV: 4.3 }, { cellMaxV: undefined }],
    ["cell-undervoltage", { cellMinV: 2.5, currentA: -3 }, { currentA: undefined }],
    ["current-while-open", { currentA: 4 }, { currentA: undefined }],
  ])("%s stays while its data is missing", (code, cause, blind) => {
    const bench = new Bench(supervisor).set(cause).run(1.4).set(blind).run(3);
    expect(bench.request("clear-faults")()).toMatch(new RegExp(`^refused.*${code}`));
  });
});

describe("a latched fault", () => {
  const tripped = () => closed().set({ cellMaxV: 4.3, cellMinV: 4.1, currentA: -2 }).run(0.5);

  test("keeps the evidence of the moment it was raised", () => {
    const bench = tripped();
    const raisedS = bench.nowS;
    bench.set({ cellMaxV: 4.4, currentA: 0 }).run(1);
    expect(bench.fault("cell-overvoltage")).toMatchObject({
      severity: "critical",
      summary: "A cell is overcharged",
      index: 7,
      latched: true,
      causePresent: true,
      stampS: raisedS,
      unixS: 1e9 + raisedS,
      detail: expect.stringContaining("4.3 V"),
      evidence: {
        phase: "closed",
        cellMaxV: { value: 4.3 },
        currentA: { value: -2 },
        temperatureMinC: { value: 24 },
      },
    });
    expect(bench.fault("cell-full")).toMatchObject({
      latched: false,
      detail: expect.stringContaining("4.4 V"),
    });
    expect(bench.command.faultNumbers).toEqual([0, 1]);
    expect(bench.events.find(({ fault }) => fault?.latched)).toMatchObject({
      kind: "fault-raised",
      packId: "ev",
      text: expect.stringMatching(/^A cell is overcharged: the highest cell/),
    });
  });

  test("clears only on request, once its cause is gone, and nothing closes after", () => {
    const bench = tripped().set({ interlock: false }).run(0.2);
    expect(bench.request("clear-faults")()).toBe(
      "refused: 0 cleared; the cause is still there for cell-overvoltage, interlock-open",
    );
    bench.set({ cellMaxV: 4.1, interlock: true, currentA: 0 }).run(3);
    expect(bench.faults).toEqual(["cell-overvoltage", "interlock-open"]);
    expect(bench.request("clear-faults", { stampS: bench.nowS - 5.1 })()).toBe(
      "expired: the request came too late",
    );
    expect(bench.request("clear-faults", { faultCode: "interlock-open" })()).toBe("done: 1 cleared");
    expect(bench.faults).toEqual(["cell-overvoltage"]);
    expect(bench.run(0.02).request("clear-faults")()).toBe("done: 1 cleared");
    expect(bench.run(5).faults).toEqual([]);
    expect(bench.phase).toBe("open");
  });

  test("survives a restart, and cannot be cleared before fresh data shows that its cause is gone", () => {
    const bench = tripped().set({ cellMaxV: 4.1, currentA: 0 }).run(1);
    const before = bench.fault("cell-overvoltage");
    bench.silent.add("hv");
    bench.cluster.start("supervisor");
    expect(bench.run(1).status.faults).toEqual([{ ...before, causePresent: true }]);
    expect(bench.request("clear-faults")()).toMatch(/^refused/);
    bench.silent.clear();
    expect(bench.run(0.1).request("clear-faults")()).toBe("done: 1 cleared");
    bench.cluster.start("supervisor");
    expect(bench.run(1).faults).toEqual([]);
  });

  test("that a service found counts as gone only after it has stayed away", () => {
    const bench = new Bench(supervisor)
      .set({ findings: [{ code: "other" }, { code: "hv-saturated", detail: "at the rail" }] })
      .run(1);
    expect(bench.status.faults).toMatchObject([{ code: "hv-saturated", detail: "at the rail" }]);
    const awayS = bench.set({ findings: [] }).timeUntil(() => !bench.fault("hv-saturated").causePresent);
    expect(awayS).toBeGreaterThan(1);
    expect(awayS).toBeLessThan(5);
  });

  test.each([
    ["thermistor-shorted", true],
    ["hot-spot", false],
  ])("of overtemperature, with the finding %s, keeps its cause: %s", (code, isKept) => {
    const bench = new Bench(supervisor).set({ maxC: 70, thermalFindings: [{ code, detail: "" }] }).run(3);
    expect(bench.set({ maxC: 25 }).run(1).fault("overtemperature").causePresent).toBe(isKept);
  });

  test("of thermal runaway is critical, opens the pack, and leads the faults that came before it", () => {
    const bench = closed().set({ maxC: 70 }).run(3);
    bench.set({ thermalFindings: [{ code: "thermal-runaway", detail: "cell 4" }] }).run(0.2);
    expect(bench.status.faults[0]).toMatchObject({ code: "thermal-runaway", severity: "critical" });
    expect(bench.faults.slice(1)).toEqual(["too-hot-to-charge", "too-hot-to-discharge", "overtemperature"]);
    expect(bench.request("close")()).toBe("refused: fault thermal-runaway: cell 4");
    const alone = closed().set({ thermalFindings: [{ code: "thermal-runaway", detail: "" }] });
    expect(alone.run(0.2).phase).toBe("open");
  });

  test("that was saved as a warning takes today's severity and rank", () => {
    const bench = new Bench(supervisor);
    const latched = ["emergency-stop", "thermal-runaway"].map((code) =>
      Buffer.from(Fault.encode(Fault.create({ code, severity: "warning", latched: true }))).toString(
        "base64",
      ),
    );
    const json = JSON.stringify({ version: 1, latched });
    bench.cluster.publish({
      topic: "saved.supervisor",
      message: { packId: "ev", service: "supervisor", json },
    });
    bench.cluster.start("supervisor");
    expect(bench.run(1).status.faults).toMatchObject([
      { code: "thermal-runaway", severity: "critical" },
      { code: "emergency-stop" },
    ]);
  });

  test("is saved once, and a warning is not", () => {
    const bench = closed();
    const saved = [];
    bench.cluster.listen("saved.supervisor", (message) => saved.push(JSON.parse(message.json)));
    bench.set({ cellMaxV: 4.22 }).run(1).set({ cellMaxV: 4.3 }).run(8);
    expect(saved).toMatchObject([{ version: 1, latched: [expect.any(String)] }]);
  });

  test.each([
    undefined,
    '{"version":2,"latched":[]}',
    '{"version":1,"latched":["CgF4"]}',
    '{"version":1,"latched":["/w=="]}',
  ])("that may have been lost with the saved state %s is stood in for", (json) => {
    const bench = new Bench(supervisor);
    if (json)
      bench.cluster.publish({
        topic: "saved.supervisor",
        message: { packId: "ev", service: "supervisor", json },
      });
    else bench.cluster.corrupt("supervisor");
    bench.cluster.start("supervisor");
    expect(bench.run(2).request("close")()).toBe(
      "refused: fault saved-state-lost: no copy of the saved state can be read",
    );
  });
});
