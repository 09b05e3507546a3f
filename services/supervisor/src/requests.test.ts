import { SupervisorStatus } from "@cellwarden/proto";
import { describe, expect, test } from "vitest";
import { Bench } from "../../../test/support/supervisor-bench.ts";
import { supervisor } from "./index.ts";

const booted = (override = {}) => new Bench(supervisor, override).run(1.2);

describe("arbitration", () => {
  test("an open holds against others for two seconds, but not against its own requester", () => {
    const bench = booted();
    bench.request("open", { requester: "bob" });
    bench.run(1).request("open", { requester: "carol" });
    expect(bench.run(0.9).request("close", { requester: "carol" })()).toBe(
      "refused: bob asks for open contactors, and open beats close",
    );
    expect(bench.run(0.2).request("close")()).toMatch(/^refused: carol/);
    bench.request("close", { requester: "carol" });
    expect(bench.phase).toBe("closing-negative");
  });

  test("a stop beats a close that waits, latches, and names who gave it", () => {
    const bench = new Bench(supervisor).run(0.2);
    const closing = bench.request("close");
    const stopping = bench.request("stop", { requester: "bob" });
    expect([closing(), stopping()]).toEqual(["refused: bob asked to stop", "done: the contactors are open"]);
    expect(bench.run(3).request("close")()).toBe("refused: fault emergency-stop: by bob");
  });

  test("a late open or stop is carried out; a late close, or one from another clock, is not", () => {
    const bench = booted();
    expect(bench.request("close", { stampS: bench.nowS - 5.01 })()).toBe(
      "expired: the request came too late",
    );
    expect(bench.run(0.02).request("close", { stampS: bench.nowS + 6 })()).toMatch(/^expired/);
    expect(bench.run(0.02).request("close", { stampS: Number.NaN })()).toMatch(/^expired/);
    bench.closed().request("open", { stampS: -100 });
    expect(bench.phase).toBe("open");
    bench.request("stop", { stampS: -100 });
    expect(bench.faults).toEqual(["emergency-stop"]);
  });

  test("a request that lapses as the pack becomes ready does not close it", () => {
    const bench = new Bench(supervisor).run(0.98);
    const outcome = bench.request("close", { ttlS: 0.01 });
    expect(bench.run(0.1).phase).toBe("open");
    expect(outcome()).toBe("expired: the pack was not ready in time");
  });

  test("a second close joins the first, and a close of a closed pack is done", () => {
    const bench = booted();
    const first = bench.request("close");
    const second = bench.run(0.2).request("close");
    expect(bench.timeUntil(() => bench.phase === "closed")).toBe(0.54);
    expect([first(), second(), bench.request("close")()]).toEqual(
      Array(3).fill("done: the contactors are closed"),
    );
  });

  test("the requests that wait are bounded", () => {
    const bench = booted();
    const answers = Array.from({ length: 65 }, (_, at) => bench.request("close", { requester: `${at}` })());
    expect(answers.slice(-2)).toEqual(["", "refused: too many requests are waiting"]);
  });

  test("every answer is recorded with its request, under an id of its own", () => {
    const bench = booted();
    bench.request("open");
    bench.request("unknown");
    expect(bench.events).toMatchObject([
      { kind: "phase-changed", text: "Contactors: open" },
      {
        kind: "command",
        text: "alice asked to open: done, the contactors are open",
        stampS: bench.nowS,
        request: { requester: "alice" },
        outcome: { packId: "ev", result: "done" },
      },
    ]);
    expect(bench.events.map(({ id }) => id)).toEqual(["supervisor-1-0-1", "supervisor-1-0-2"]);
  });

  test("monitor mode commands nothing, whoever asks", () => {
    const bench = booted({ mode: "monitor" }).set({ vehicle: "stop" }).run(0.1);
    for (const action of ["close", "open", "stop"])
      expect(bench.request(action)()).toMatch(/^refused: the pack is in monitor mode/);
    expect(bench.run(1).status).toMatchObject({
      phase: "monitoring",
      faults: [],
      commanded: { negative: false },
    });
    expect(bench.outcomes).toHaveLength(3);
  });
});

describe("the vehicle", () => {
  const requesting = (...requests) => {
    const bench = booted();
    for (const vehicle of requests) bench.set({ vehicle }).run(1);
    return bench;
  };

  test.each([
    [["none", "close"], "closed", ["close"]],
    [["open", "close"], "closed", ["open", "close"]],
    [["close"], "open", []],
    [["none", undefined, "close"], "open", []],
    [["none", "close", "none"], "open", ["close", "open"]],
    [["none", "close", "open"], "open", ["close", "open"]],
    [["none", "close", undefined], "open", ["close", "open"]],
    [["none", "close", "stop", "close"], "open", ["close", "stop"]],
  ])("requesting %j leaves the pack %s", (requests, phase, actions) => {
    const bench = requesting(...requests);
    expect(bench.phase).toBe(phase);
    const asked = bench.events.flatMap(({ request }) => request ?? []);
    expect(asked).toMatchObject(
      actions.map((action) => ({ action, requester: "the vehicle", packId: "ev" })),
    );
  });

  test.each([
    [["stop", "close"], 0, ["close", "stop"], "open"],
    [["stop", "none", "close"], 0, ["close", "stop", "close"], "open"],
    [["open", "close"], 0, ["close", "open", "close"], "closed"],
    [["close", "close"], 0, ["close"], "closed"],
    [["stop", "close"], 0.6, ["close", "stop"], "open"],
    [["none", "close"], 0.6, ["close", "open"], "open"],
  ])("loses nothing of a batch %j that is %d s old", (batch, ageS, actions, phase) => {
    const bench = requesting("none", "close");
    bench.vehicleSends(batch, bench.nowS - ageS);
    expect(bench.phase === "closed").toBe(actions.length === 1);
    expect(bench.run(4).phase).toBe(phase);
    expect(bench.events.flatMap(({ request }) => request?.action ?? []).sort()).toEqual(actions.sort());
    expect(bench.faults.includes("emergency-stop")).toBe(batch.includes("stop"));
  });

  test("keeps the pack closed over half a second of silence, and no longer", () => {
    const bench = requesting("none", "close").set({ vehicle: undefined });
    expect(bench.timeUntil(() => bench.phase !== "closed")).toBeCloseTo(0.51, 1);
  });

  test("holds the pack open, and a stop in force, for as long as it says so", () => {
    expect(requesting("open", "open", "open").request("close")()).toMatch(/^refused: the vehicle asks/);
    expect(requesting("none").request("close")()).toBe("");
    const bench = requesting("stop");
    expect(bench.request("clear-faults")()).toMatch(/^refused/);
    expect(bench.fault("emergency-stop").detail).toBe("by the vehicle");
  });
});

describe("commands", () => {
  test("repeat every 50 ms, and the status every 200 ms", () => {
    const bench = new Bench(supervisor).closed();
    const [commands, statuses] = [bench.commands.length, bench.statuses.length];
    bench.run(2);
    expect([bench.commands.length - commands, bench.statuses.length - statuses]).toEqual([40, 10]);
    expect(bench.status).toMatchObject({
      packId: "ev",
      supervisorId: "supervisor-1",
      feedback: { negative: true, precharge: false, positive: true },
      interlockClosed: true,
    });
  });

  test.each([
    ["control", (bench) => bench.set({ packV: undefined }), true],
    ["control", (bench) => bench.set({ linkV: undefined }), true],
    ["control", (bench) => bench.set({ currentA: undefined }), true],
    ["control", (bench) => bench.silent.add("controller"), true],
    ["monitor", (bench) => bench.silent.add("controller"), false],
    ["monitor", (bench) => bench.set({ currentA: undefined }), true],
  ])("in %s mode carry the stamp of their oldest input: %#", (mode, starve, isHeldBack) => {
    const bench = booted({ mode });
    const lastS = bench.nowS;
    starve(bench);
    expect(bench.run(0.2).command.stampS === lastS).toBe(isHeldBack);
  });
});

describe("a second supervisor", () => {
  const standingBy = () => new Bench(supervisor).set({ bridge: { supervisorId: "other" } }).run(0.1);

  test("is silent but for an open command, and ignores requests and the other's closed contactors", () => {
    const bench = standingBy();
    bench.stuck = { negative: true, positive: true };
    const [statuses, commands] = [bench.statuses.length, bench.commands.length];
    const outcome = bench.run(2).request("close");
    bench.run(2);
    expect([outcome(), bench.statuses.length - statuses, bench.commands.length - commands]).toEqual([
      "",
      0,
      80,
    ]);
    expect(bench.command).toMatchObject({ packId: "ev", supervisorId: "supervisor-1", phase: "open" });
  });

  test("takes over only when the bridge names it, open, and with the other's latched faults", () => {
    const other = new Bench(supervisor).set({ cellMaxV: 4.3 }).run(1).status;
    const bench = standingBy();
    const saved = [];
    bench.cluster.listen("saved.supervisor", (message) => saved.push(message));
    for (const message of [SupervisorStatus.create(), other, other])
      bench.cluster.publish({ topic: "supervisor", message });
    expect(saved).toHaveLength(1);
    const statuses = bench.statuses.length;
    expect(bench.set({ bridge: { supervisorId: "" } }).run(1).statuses).toHaveLength(statuses);
    bench.set({ bridge: { supervisorId: "supervisor-1" } }).run(1);
    expect(bench.status).toMatchObject({ phase: "open", faults: [{ code: "cell-overvoltage" }] });
    expect(new Set(bench.events.map(({ id }) => id)).size).toBe(bench.events.length);
  });

  test("drops a fault that the other clears, and keeps one that the other never knew", () => {
    const other = new Bench(supervisor).set({ cellMaxV: 4.3 }).run(1).status;
    const bench = booted();
    bench.request("stop");
    bench.set({ bridge: { supervisorId: "other" } }).run(0.2);
    for (const message of [other, SupervisorStatus.create()])
      bench.cluster.publish({ topic: "supervisor", message });
    expect(bench.set({ bridge: { supervisorId: "supervisor-1" } }).run(1).faults).toEqual(["emergency-stop"]);
  });

  test("that loses the bridge to another keeps its own latched faults for its return", () => {
    const bench = booted();
    bench.request("stop");
    bench
      .set({ bridge: { supervisorId: "other" } })
      .run(1)
      .set({ bridge: { supervisorId: "supervisor-1" } })
      .run(1);
    expect(bench.status).toMatchObject({
      stampS: expect.closeTo(bench.nowS, 0),
      faults: [{ code: "emergency-stop" }],
    });
  });
});
