import { SupervisorStatus } from "@cellwarden/proto";
import { describe, expect, test } from "vitest";
import { Bench } from "../../../test/support/supervisor-bench.ts";
import { supervisor } from "./index.ts";

const STALE = "measurements-stale";
const STOPPED = "the supervisor or the bridge stopped while the contactors were closed";

/** The HV data stops for a moment, which opens the pack with a fault that ends by itself. */
function hiccup(bench: Bench) {
  bench.silent.add("hv");
  bench.run(0.5).silent.delete("hv");
  return bench.set({ linkV: 0 }).run(0.5);
}

/** The bridge names the new instance a moment after it has started. */
function restart(bench: Bench) {
  bench.cluster.kill("supervisor");
  bench.cluster.start("supervisor");
  bench.set({ bridge: {}, linkV: 0 }).run(0.2);
  return bench.set({ bridge: { supervisorId: bench.command.supervisorId } }).run(0.2);
}

describe("a trip", () => {
  test("stays on show with its cause after the cause has ended, also over a restart", () => {
    const bench = new Bench(supervisor).closed();
    expect(bench.status).toMatchObject({ trips: 0, lastOpening: undefined, heldOpen: false });
    const reason = `${STALE}: no fresh current`;
    for (const step of [hiccup, restart]) {
      expect(step(bench).status).toMatchObject({
        phase: "open",
        faults: [{ code: "tripped", severity: "warning", detail: reason }],
        trips: 1,
        lastOpening: { trip: true, reason, faultCode: STALE, unixS: expect.closeTo(1e9 + 4.3, 0) },
        heldOpen: false,
      });
    }
  });

  test.each(["close", "clear-faults"])("ends on %s, and is still counted", (action) => {
    const bench = hiccup(new Bench(supervisor).closed());
    bench.request(action);
    expect(bench.run(3).status).toMatchObject({ faults: [], trips: 1, lastOpening: { faultCode: STALE } });
  });

  test("on a latched fault needs no second alarm", () => {
    const bench = new Bench(supervisor).closed().set({ interlock: false }).run(1);
    expect(bench.faults).toEqual(["interlock-open"]);
    expect(bench.status).toMatchObject({
      trips: 1,
      lastOpening: { faultCode: "interlock-open" },
      heldOpen: true,
    });
  });

  test("is counted once for each opening, and not for a fault while open", () => {
    const bench = hiccup(new Bench(supervisor).run(2));
    expect(bench.status).toMatchObject({ trips: 0, faults: [] });
    expect(hiccup(hiccup(hiccup(bench.closed())).closed()).status.trips).toBe(2);
  });

  test.each(["open", "stop"])("is not what a request to %s causes", (action) => {
    const bench = new Bench(supervisor).closed();
    bench.request(action);
    expect(restart(bench.run(1)).faults).not.toContain("tripped");
    expect(bench.status).toMatchObject({
      trips: 0,
      lastOpening: { trip: false, reason: `alice asked to ${action}`, faultCode: "" },
      heldOpen: true,
    });
  });

  test.each([
    [undefined, { trip: true, reason: "the vehicle fell silent", faultCode: "" }, ["tripped"]],
    ["none", { trip: false, reason: "the vehicle asked to open" }, []],
  ])("is a vehicle that falls silent, but not one that lets go: %s", (vehicle, lastOpening, faults) => {
    const bench = new Bench(supervisor).set({ vehicle: "none" }).run(1.2).set({ vehicle: "close" }).run(3);
    expect(bench.phase).toBe("closed");
    expect(bench.set({ vehicle }).run(2).status).toMatchObject({ lastOpening, heldOpen: true });
    expect(bench.faults).toEqual(faults);
  });

  test("is a restart while closed, once the bridge obeys the new supervisor", () => {
    const bench = new Bench(supervisor).closed();
    bench.cluster.kill("supervisor");
    bench.cluster.start("supervisor");
    expect(bench.run(1).status).toMatchObject({ trips: 0, faults: [] });
    expect(restart(bench).status).toMatchObject({ trips: 1, faults: [{ code: "tripped", detail: STOPPED }] });
  });

  test.each([
    ["closed", 6, STOPPED],
    ["open", 5, "earlier"],
  ])("is taking over from a supervisor that was %s", (phase, trips, reason) => {
    const bench = new Bench(supervisor)
      .closed()
      .set({ bridge: { supervisorId: "other" } })
      .run(1);
    const lastOpening = { trip: true, reason: "earlier", faultCode: "", unixS: 1 };
    const message = SupervisorStatus.create({ phase, trips: 5, lastOpening, heldOpen: true });
    const saved = [];
    bench.cluster.listen("saved.supervisor", ({ json }) => saved.push(JSON.parse(json).openings));
    for (const _ of [1, 2]) bench.cluster.publish({ topic: "supervisor", message });
    expect(saved).toMatchObject([{ trips: 5, heldOpen: true }]);
    bench.set({ bridge: { supervisorId: "supervisor-1" } }).run(1);
    expect(bench.status).toMatchObject({ trips, lastOpening: { reason }, heldOpen: true });
  });
});

describe("closing by itself", () => {
  const unattended = (autoClose = { afterS: 2, perHour: 3 }) =>
    new Bench(supervisor, { contactors: { autoClose } });
  const closesIn = (bench: Bench, limitS = 8) => bench.timeUntil(() => bench.phase !== "open", limitS);
  const closed = () => unattended().run(5);

  test("is off unless the pack file turns it on, and then waits ten seconds", () => {
    for (const bench of [new Bench(supervisor), unattended(false)])
      expect(closesIn(bench.run(0.1), 12)).toBe(Infinity);
    expect(closesIn(unattended(true).run(1), 12)).toBeCloseTo(10, 0);
  });

  test("happens at a start, after a trip that did not latch and after a restart, on record", () => {
    const bench = closed();
    expect(bench.phase).toBe("closed");
    expect(bench.events.map(({ text }) => text)).toContain(
      "auto-close asked to close: done, the contactors are closed",
    );
    for (const step of [hiccup, restart]) {
      expect(closesIn(step(bench))).toBeGreaterThan(2);
      expect(bench.run(2).status).toMatchObject({ phase: "closed", faults: [] });
    }
  });

  test("waits until the pack has been sound for the whole delay", () => {
    const bench = hiccup(unattended().run(2.5));
    expect(closesIn(bench)).toBeCloseTo(1.5, 0);
    expect(closesIn(unattended().set({ maxC: undefined }).run(1))).toBe(Infinity);
  });

  test("stops at its hourly number, which a restart does not reset, and goes on an hour later", () => {
    const bench = hiccup(hiccup(unattended({ afterS: 2, perHour: 2 }).run(5)).run(5));
    expect(bench.status.trips).toBe(2);
    expect([closesIn(bench), closesIn(restart(bench))]).toEqual([Infinity, Infinity]);
    expect(bench.faults).toEqual(["tripped"]);
    bench.cluster.stepWallClock(-600);
    expect(closesIn(bench, 3)).toBe(Infinity);
    bench.cluster.stepWallClock(4200);
    expect(closesIn(bench.run(0.1), 3)).toBe(0);
  });

  test.each([
    ["an open", (bench: Bench) => bench.request("open")],
    ["a stop", (bench: Bench) => bench.request("stop")],
    ["a latched trip", (bench: Bench) => bench.set({ interlock: false }).run(1).set({ interlock: true })],
    ["an open that follows a trip", (bench: Bench) => hiccup(bench).request("open")],
  ])("never follows %s, through a clear and a restart, until someone has closed", (_name, open) => {
    const bench = closed();
    open(bench);
    bench.run(2).set({ linkV: 0 }).request("clear-faults");
    expect([closesIn(bench), closesIn(restart(bench))]).toEqual([Infinity, Infinity]);
    expect(bench.faults).toEqual([]);
    expect(hiccup(bench.closed()).run(5).phase).toBe("closed");
  });
});
