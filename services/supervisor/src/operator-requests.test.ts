import { describe, expect, test } from "vitest";
import { Bench } from "../../../test/support/supervisor-bench.ts";
import { supervisor } from "./index.ts";

const seenBy = (bench) =>
  Object.fromEntries(bench.status.faults.map((fault) => [fault.code, fault.acknowledgement?.by]));

/** With a latched fault, and a warning that ends by itself. */
function faulty() {
  const bench = new Bench(supervisor).run(1.2);
  bench.request("stop");
  return bench.set({ minC: -5, maxC: -5 }).run(3);
}

describe("an acknowledgement", () => {
  test("shows on the fault at once, is on record, and changes nothing else", () => {
    const bench = faulty();
    const before = bench.fault("emergency-stop");
    bench.request("acknowledge", { faultCode: "emergency-stop" });
    expect(bench.fault("emergency-stop")).toEqual({
      ...before,
      acknowledgement: { by: "alice", unixS: 1e9 + bench.nowS },
    });
    expect(seenBy(bench)).toEqual({ "emergency-stop": "alice", "too-cold-to-charge": undefined });
    expect(bench.events.at(-1).text).toBe("alice asked to acknowledge: done, acknowledged emergency-stop");
    expect(bench.request("close")()).toMatch(/^refused: fault emergency-stop/);
  });

  test("with no code covers every fault, and leaves the first name on each", () => {
    const bench = faulty();
    bench.request("acknowledge", { faultCode: "emergency-stop" });
    expect(bench.request("acknowledge", { requester: "bob" })()).toBe(
      "done: acknowledged emergency-stop, too-cold-to-charge",
    );
    expect(seenBy(bench.set({ minC: -6 }).run(1))).toEqual({
      "emergency-stop": "alice",
      "too-cold-to-charge": "bob",
    });
    expect(bench.events.filter(({ kind }) => kind === "fault-acknowledged")).toMatchObject([
      { text: expect.stringMatching(/^Acknowledged: .*stop/), fault: { acknowledgement: { by: "alice" } } },
      { fault: { code: "too-cold-to-charge", acknowledgement: { by: "bob" } } },
    ]);
  });

  test("of a latched fault survives a restart, and none carries over to a fault that is raised anew", () => {
    const bench = faulty();
    bench.request("acknowledge");
    bench.cluster.start("supervisor");
    expect(seenBy(bench.run(3))).toEqual({ "emergency-stop": "alice", "too-cold-to-charge": undefined });
    bench.request("clear-faults");
    bench.request("stop");
    expect(bench.fault("emergency-stop").acknowledgement).toBeUndefined();
  });

  test.each([
    [undefined, "no fault is active"],
    ["cell-empty", "cell-empty is not active"],
    ["cell-emty", "no fault has the code cell-emty; `cellwarden faults` lists the active ones"],
  ])("of %s is refused on a sound pack", (faultCode, reason) => {
    expect(new Bench(supervisor).run(1.2).request("acknowledge", { faultCode })()).toBe(`refused: ${reason}`);
  });
});

test("clearing an unknown code is refused, and a fault that is already gone is done", () => {
  const bench = faulty();
  expect(bench.request("clear-faults", { faultCode: "emergency" })()).toMatch(
    /^refused: no fault has the code emergency;[^|]*$/,
  );
  expect(bench.request("clear-faults", { faultCode: "cell-empty" })()).toBe("done: 0 cleared");
  expect(bench.faults).toContain("emergency-stop");
});

test.each(["start-sweep", "reset-baseline"])(
  "%s is refused with no board, and else left to its service",
  (action) => {
    const answer = (enabled) => new Bench(supervisor, { impedance: { enabled } }).run(0.1).request(action)();
    expect([answer(false), answer(true)]).toEqual([
      expect.stringMatching(/^refused: the pack has no impedance board/),
      "",
    ]);
  },
);
