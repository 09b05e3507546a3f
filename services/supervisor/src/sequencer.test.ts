import { describe, expect, test } from "vitest";
import { Bench } from "../../../test/support/supervisor-bench.ts";
import { supervisor, supervisorOfClosedPack } from "./index.ts";

const booted = (override = {}) => new Bench(supervisor, override).run(1.2);
const phases = (bench) => bench.events.flatMap(({ phase }) => phase ?? []);
const bits = ({ negative, precharge, positive }) => `${+negative}${+precharge}${+positive}`;

/** Stops in precharge, with the link and the current in the test's hands. */
function precharging(inputs = {}) {
  const bench = new Bench(supervisor).set(inputs).run(4);
  bench.linkTimeConstantS = undefined;
  const outcome = bench.request("close");
  bench.timeUntil(() => bench.phase === "precharging");
  return { bench, outcome };
}

/** The same, 0.4 s later, with the first rush of current behind it. */
function halfway(inputs = {}) {
  const { bench } = precharging(inputs);
  const { currentA } = bench.inputs;
  return bench
    .set({ linkV: 300, currentA: currentA - 0.6 })
    .run(0.4)
    .set({ currentA });
}

describe("closing", () => {
  test("goes negative, precharge, positive, and then drops the precharge", () => {
    const bench = booted();
    const outcome = bench.request("close");
    expect(bench.timeUntil(() => bench.phase === "closed")).toBe(0.74);
    expect(phases(bench)).toEqual(["open", "closing-negative", "precharging", "closing-positive", "closed"]);
    expect([...new Set(bench.commands.map(({ contactors }) => bits(contactors)))]).toEqual([
      "000",
      "100",
      "110",
      "111",
      "101",
    ]);
    expect(outcome()).toBe("done: the contactors are closed");
    expect(bench.status.commanded).toEqual(bench.command.contactors);
  });

  test.each([
    ["negative", "closing-negative"],
    ["precharge", "precharging"],
    ["positive", "closing-positive"],
  ])("waits for the %s contactor's feedback, and gives up without it", (contactor, phase) => {
    const bench = booted().set({ linkV: 360 }).run(0.02);
    bench.stuck = { [contactor]: false };
    const outcome = bench.request("close");
    bench.timeUntil(() => bench.phase === phase);
    expect(bench.timeUntil(() => bench.phase !== phase)).toBeCloseTo(0.89, 1);
    expect(bench.phase).toBe("open");
    expect(outcome()).toBe(`failed: fault ${contactor}-stuck-open: it reads open while commanded closed`);
  });

  test.each([
    [(bench) => bench.set({ packV: undefined }), "there is no fresh pack voltage"],
    [
      (bench) => bench.set({ linkV: undefined, currentA: undefined }),
      "there is no fresh link voltage, current",
    ],
    [(bench) => bench.set({ cellMinV: undefined }), "there is no fresh cell voltages"],
    [(bench) => bench.set({ maxC: undefined }), "there is no fresh temperatures"],
    [(bench) => bench.silent.add("controller"), "there is no fresh contactor feedback"],
    [(bench) => bench.set({ leaseLapsed: true }), "the controller does not hear our commands"],
  ])("never begins on unknown data: %#", (spoil, reason) => {
    const bench = new Bench(supervisor);
    spoil(bench);
    const outcome = bench.run(2).request("close");
    expect(bench.timeUntil(outcome)).toBe(5.02);
    expect(outcome()).toBe(`expired: ${reason}`);
    expect(phases(bench)).toEqual(["open"]);
  });

  test.each([
    [{ interlock: false }, "interlock-open"],
    [{ maxC: 70 }, "overtemperature"],
  ])("does not begin while a critical fault is still being debounced: %j", (inputs, code) => {
    const bench = booted().set(inputs);
    const outcome = bench.run(0.02).request("close", { ttlS: 0.01 });
    bench.run(0.02);
    expect(outcome()).toBe(`expired: there are signs of ${code}`);
  });

  test("does not begin while a contactor has yet to obey the last command", () => {
    const bench = new Bench(supervisor, { timing: { leaseS: 5 } });
    bench.stuck = { precharge: true };
    const outcome = bench.run(2).request("close", { ttlS: 1 });
    expect(bench.timeUntil(outcome) && outcome()).toBe("expired: a contactor still reads closed");
  });

  test("waits a second after the start, a second after opening, and three after a precharge", () => {
    const bench = new Bench(supervisor).run(0.2);
    const early = bench.request("close", { ttlS: 0.1 });
    bench.request("close", { requester: "bob" });
    expect(bench.timeUntil(() => bench.phase !== "open")).toBeCloseTo(0.8, 1);
    expect(early()).toBe("expired: the precharge circuit is resting");
    bench.timeUntil(() => bench.phase === "closed");
    const reclose = () => {
      bench.request("open");
      bench.request("close");
      return bench.timeUntil(() => bench.phase === "closing-negative");
    };
    expect(reclose()).toBeCloseTo(3, 1);
    bench.run(5);
    expect(reclose()).toBeCloseTo(1, 1);
  });
});

describe("precharge", () => {
  test.each([
    [{ linkV: 342, currentA: -0.26 }, true],
    [{ linkV: 378, currentA: 0.26 }, true],
    [{ linkV: 341.9, currentA: 0 }, false],
    [{ linkV: 378.1, currentA: 0 }, false],
    [{ linkV: 360, currentA: -0.28 }, false],
    [{ linkV: 344, currentA: 0, boundV: 10 }, true],
    [{ linkV: 344, currentA: 0, boundV: 10.1 }, false],
  ])("with %j the link counts as charged: %s", (inputs, isCharged) => {
    const bench = halfway();
    bench.set(inputs);
    expect(bench.timeUntil(() => bench.phase !== "precharging", 0.5)).toBe(isCharged ? 0.06 : Infinity);
  });

  test("needs three good samples in a row", () => {
    const bench = halfway();
    bench.set({ linkV: 360 }).run(0.04).set({ linkV: 0 }).run(0.02).set({ linkV: 360 }).run(0.04);
    expect(bench.phase).toBe("precharging");
    bench.silent.add("hv");
    expect(bench.run(0.1).phase).toBe("precharging");
    bench.silent.clear();
    expect(bench.run(0.02).phase).toBe("closing-positive");
  });

  test.each(["negative", "precharge"])("starts counting again when the %s contactor bounces", (contactor) => {
    const bench = halfway();
    bench.set({ linkV: 360 }).run(0.04).stuck = { [contactor]: false };
    bench.run(0.02).stuck = {};
    expect(bench.timeUntil(() => bench.phase !== "precharging")).toBe(0.08);
  });

  test("takes the current sensor's offset out", () => {
    const bench = halfway({ currentA: 1.5 });
    bench.set({ linkV: 360, currentA: 0 });
    expect(bench.run(0.2).phase).toBe("precharging");
    expect(bench.set({ currentA: 1.4 }).run(0.06).phase).toBe("closing-positive");
  });

  test.each([
    [0, 0.2, "open"],
    [0, 0.22, "closing-positive"],
    [300, 0.06, "open"],
    [300, 0.08, "closing-positive"],
    [345, 0, "closing-positive"],
  ])("from %d V, charged after %d s leads to %s", (linkV, afterS, phase) => {
    const { bench } = precharging({ linkV });
    bench
      .set({ linkV: 300, currentA: -0.6 })
      .run(afterS)
      .set({ linkV: 360, currentA: 0 })
      .timeUntil(() => bench.phase !== "precharging");
    expect(bench.phase).toBe(phase);
    expect(bench.faults).toEqual(phase === "open" ? ["precharge-too-fast"] : []);
  });

  test.each([
    [179, ["precharge-too-fast"]],
    [180, []],
  ])("a link that fills from %d V with no current raises %j", (linkV, faults) => {
    const { bench } = precharging({ linkV });
    expect(bench.set({ linkV: 300 }).run(0.5).set({ linkV: 360 }).run(0.2).faults).toEqual(faults);
  });

  test("too slow is tried three times with a rest between, and again three times after a clear", () => {
    const { bench, outcome } = precharging();
    expect(bench.set({ linkV: 300 }).timeUntil(() => bench.phase === "resting")).toBe(1.5);
    expect(bits(bench.command.contactors)).toBe("000");
    Object.assign(bench, { linkTimeConstantS: 0.2, linkLoadOhm: 500 });
    expect(bench.timeUntil(() => bench.phase !== "resting")).toBeCloseTo(3, 1);
    bench.timeUntil(outcome);
    expect(outcome()).toBe(
      "failed: fault precharge-too-slow: the link was at 300.0 of 360.0 V after 1.50 s, on attempt 3",
    );
    bench.run(0.1).request("clear-faults");
    bench.timeUntil(bench.request("close"));
    expect(phases(bench).filter((phase) => phase === "precharging")).toHaveLength(6);
  });

  test.each(["closing-negative", "precharging", "closing-positive"])(
    "an open request in %s opens at once",
    (phase) => {
      const bench = booted();
      const closing = bench.request("close");
      bench.timeUntil(() => bench.phase === phase);
      bench.set({ currentA: -20 }).request("open", { requester: "bob" });
      expect(bench.phase).toBe("open");
      expect(closing()).toBe("failed: bob asked to open");
    },
  );
});

describe("opening", () => {
  function opening(action, currentA) {
    const bench = new Bench(supervisor, { limits: { dischargeCurrentA: 900 } })
      .closed()
      .set({ currentA })
      .run(0.02);
    return { bench, outcome: bench.request(action) };
  }

  test("zeroes the limits, and waits for the current to fall", () => {
    const { bench, outcome } = opening("open", -100);
    expect(bench.command).toMatchObject({
      phase: "opening",
      limits: { discharge: { currentA: 0, reason: "contactors" } },
    });
    expect(bits(bench.set({ currentA: 5 }).run(0.5).command.contactors)).toBe("101");
    expect(bench.set({ currentA: -4.9 }).run(0.02).phase).toBe("open");
    expect(outcome()).toBe("");
    bench.run(0.02);
    expect(outcome()).toBe("done: the contactors are open");
  });

  test.each([
    ["open", -500, 1, []],
    ["stop", -500, 0, ["emergency-stop"]],
    ["open", -501, 3, ["opened-above-break-rating"]],
    ["stop", -501, 3, ["emergency-stop", "opened-above-break-rating"]],
  ])("%s at a steady %d A opens after %d s", (action, currentA, afterS, faults) => {
    const { bench } = opening(action, currentA);
    expect(bench.timeUntil(() => bench.phase === "open")).toBeCloseTo(afterS, 1);
    expect(bench.faults).toEqual(faults);
    if (currentA < -500) expect(bench.status.faults.at(-1).detail).toBe("they opened at 501 A");
  });

  test.each([
    [{ cellMaxV: 4.3 }, 1],
    [{ cellMaxV: 4.22, interlock: false }, 0],
  ])("under load, the fault from %j waits %d s for the current", (inputs, waitS) => {
    const bench = new Bench(supervisor)
      .closed()
      .set({ currentA: -100, cellMinV: 4.1, cellMaxV: 4.22 })
      .run(1);
    bench.set(inputs).timeUntil(() => bench.phase !== "closed");
    expect(bench.timeUntil(() => bench.phase === "open")).toBeCloseTo(waitS, 1);
  });

  test.each(["open", "stop"])(
    "a short that comes late in an opening gets the whole wait, despite %s",
    (action) => {
      const { bench } = opening("open", -100);
      bench.run(0.9).set({ currentA: -3000 }).run(1).request(action);
      expect(bench.timeUntil(() => bench.phase === "open")).toBeCloseTo(2.02, 1);
    },
  );

  test("a stop long after the current passed the rating still gives the load time to let go", () => {
    const bench = new Bench(supervisor, { limits: { dischargeCurrentA: 900 } }).closed();
    bench.set({ currentA: -600 }).run(5).request("stop");
    expect(bench.run(1).phase).toBe("opening");
    expect(bench.set({ currentA: -400 }).run(0.04).faults).toEqual(["emergency-stop"]);
    expect(bench.phase).toBe("open");
  });

  test.each([
    ["closing-negative", "100"],
    ["precharging", "110"],
    ["closing-positive", "111"],
  ])("a short in %s keeps %s closed for the fuse, and closes nothing more", (phase, held) => {
    const bench = booted();
    bench.request("close");
    bench.timeUntil(() => bench.phase === phase);
    Object.assign(bench, { linkTimeConstantS: undefined, stuck: { positive: false } });
    const from = bench.commands.length;
    expect(bench.set({ currentA: -3000 }).run(2.9).phase).toBe("opening");
    expect(new Set(bench.commands.slice(from).map(({ contactors }) => bits(contactors)))).toEqual(
      new Set([held]),
    );
    expect(bench.set({ currentA: -100 }).run(0.04).phase).toBe("open");
    expect(bench.faults).not.toContain("opened-above-break-rating");
  });

  test("a short that pauses for one sample neither ends nor prolongs the wait for the fuse", () => {
    const { bench } = opening("stop", -3000);
    const fromS = bench.nowS;
    while (bench.phase === "opening" && bench.nowS < fromS + 10)
      bench.set({ currentA: 0 }).run(0.02).set({ currentA: -3000 }).run(0.02);
    expect(bench.nowS - fromS).toBeCloseTo(3.02, 1);
  });

  test("one sample within the rating counts once, however often it is judged", () => {
    const { bench } = opening("stop", -3000);
    bench.set({ currentA: 0 }).run(0.02).silent.add("hv");
    expect(bench.run(0.1).phase).toBe("opening");
    bench.silent.clear();
    expect(bench.run(0.02).phase).toBe("open");
  });

  test("a stop cuts an orderly opening short, and a later open does not prolong a stop", () => {
    const { bench } = opening("open", -100);
    bench.run(0.2).request("open");
    expect(bench.phase).toBe("opening");
    bench.request("stop");
    expect(bench.phase).toBe("open");
  });

  test("a request to close waits for the opening to end", () => {
    const { bench } = opening("open", -100);
    const outcome = bench.request("close", { ttlS: 0.3 });
    bench.run(0.4);
    expect(outcome()).toBe("expired: the contactors are still opening");
  });

  test("is not held up by a current that is no longer measured", () => {
    const { bench } = opening("open", -600);
    expect(bench.set({ currentA: undefined }).timeUntil(() => bench.phase === "open")).toBe(0.26);
    expect(bench.fault("opened-above-break-rating").detail).toBe("they opened at 600 A");
  });

  test("waits for the fuse on current and feedback alone, and records a break by the lease", () => {
    const { bench } = opening("open", -600);
    bench.set({ packV: undefined, linkV: undefined }).run(1);
    expect([bench.phase, bench.nowS - bench.command.stampS < 0.08]).toEqual(["opening", true]);
    expect(bench.set({ leaseLapsed: true, currentA: 0 }).run(0.02).faults).toContain(
      "opened-above-break-rating",
    );
  });

  test.each([
    [{ negative: true }, "a contactor still reads closed"],
    [{ precharge: true }, "a contactor still reads closed"],
    [{ positive: true }, "a contactor still reads closed"],
    [undefined, "there is no fresh feedback"],
  ])("is not reported as done when the feedback is %j", (stuck, doubt) => {
    const { bench, outcome } = opening("open", -100);
    if (stuck) bench.stuck = stuck;
    else bench.silent.add("controller");
    bench.timeUntil(() => bench.phase === "open");
    expect(bench.timeUntil(outcome)).toBeCloseTo(1, 1);
    expect(outcome()).toBe(`failed: commanded open, but ${doubt}`);
  });
});

test("only a replay may start closed", () => {
  expect(new Bench(supervisorOfClosedPack).run(1).phase).toBe("closed");
  expect(new Bench(supervisor).run(5).phase).toBe("open");
});
