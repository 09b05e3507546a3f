import { describe, expect, test } from "vitest";
import { DeviceBench } from "../../../test/support/device-bench.ts";
import { supervisor } from "./index.ts";

const ALL_OPEN = { negative: false, precharge: false, positive: false };

/** An installer at the bench, who opens the interlock and presses the wired stop when asked. */
class Installation extends DeviceBench {
  hasHands = true;
  /** The outcome of the last step. */
  outcome;

  constructor(driver = "sbox", override = {}) {
    super(supervisor, driver, override);
    // A link that drains within a second keeps these tests short.
    this.linkLoadOhm = 10_000;
    this.run(1.2);
  }

  get next() {
    return this.outcome.commissioning?.next?.name;
  }

  /** Returns the outcome as `result: reason`. `act` is called at every step, with the time since the request. */
  ask(check, fields = {}, act = (_sinceS) => {}) {
    const startS = this.nowS;
    const said = this.request("commission", { check, ...fields });
    const count = this.outcomes.length;
    this.timeUntil(() => {
      const sinceS = this.nowS - startS;
      if (this.hasHands && check === "interlock") this.inputs.interlock = sinceS < 0.2 || sinceS > 0.6;
      if (this.hasHands && check === "wired-stop" && sinceS > 6) this.welded = ALL_OPEN;
      act(sinceS);
      return said() !== "";
    }, 200);
    this.outcome = this.outcomes.findLast(
      ({ requestId }, at) => at >= count - 1 && requestId.includes("commission-"),
    );
    if (check === "wired-stop") this.welded = {};
    this.run(0.04);
    return said();
  }

  /** Begins, and passes every check before this one. Returns what each said. */
  upTo(check) {
    const said = { begin: this.ask() };
    while (this.next !== undefined && this.next !== check) said[this.next] = this.ask(this.next);
    expect([this.outcome.result, this.next], this.outcome.reason).toEqual(["done", check]);
    return said;
  }

  tryToClose() {
    const outcome = this.request("close");
    this.timeUntil(() => outcome() !== "");
    return outcome();
  }
}

const NOT_KNOWN =
  "refused: the device that drives the contactors is not known to open when commands stop, and";

describe("sound hardware", () => {
  test("with auxiliary contacts passes every check, with no trip and no limit above zero", () => {
    const bench = new Installation("native");
    expect(bench.upTo(undefined)).toEqual({
      begin: "done: commissioning begins",
      inputs: "done: pack 360.0 V, link 0.0 V, current 0.00 A, cells 3.740 to 3.760 V, 24.0 to 26.0 °C",
      "cell-count": "done: 360.0 V is 96.0 cells, and the file has 96",
      interlock: "done: opening the loop raised interlock-open",
      "precharge-contactor": "done: it read closed after 20 ms, and the link stayed empty",
      "negative-contactor": "done: it read closed after 20 ms, and the link stayed empty",
      "positive-contactor": "done: it read closed after 0 ms, and the link stayed empty",
      precharge:
        "done: the link charged with a time constant of 0.2 s, which is 0.002 F through 100 Ω, and the current read as a discharge",
      hold: "done: the link stayed at 360.0 V for 5 s with the precharge relay open",
      stop: "done: the contactors opened after 0 ms, by the auxiliary contacts",
      silence: "done: the contactors opened after 350 ms, by the auxiliary contacts",
      "wired-stop": "done: the contactors opened while commanded closed, by the auxiliary contacts",
    });
    expect(bench.states.slice(0, 8)).toEqual([
      "",
      "precharge",
      "",
      "negative",
      "",
      "positive",
      "",
      "negative",
    ]);
    expect(bench.status).toMatchObject({ phase: "open", faults: [], trips: 0, heldOpen: true });
    expect(
      bench.commands.some(({ phase, limits }) => phase === "closed" || limits.discharge.currentA > 0),
    ).toBe(false);
    expect(bench.events.map(({ text }) => text)).toContain(
      "alice asked to check hold: done, the link stayed at 360.0 V for 5 s with the precharge relay open",
    );
  });

  test("without them is timed by the link, and may close only afterwards, also over a restart", () => {
    const bench = new Installation();
    expect(bench.tryToClose()).toBe(`${NOT_KNOWN} the pack has not been commissioned`);
    expect(bench.fault("not-commissioned")).toMatchObject({
      severity: "warning",
      detail: expect.stringMatching("has not been"),
    });
    const said = bench.upTo(undefined);
    expect(said["precharge-contactor"]).toBe(
      "done: the link stayed empty; there is no auxiliary contact to read",
    );
    expect(said.stop).toMatch(/^done: the contactors opened after \d?0 ms, by the fall of the link$/);
    expect(said.silence).toMatch(/^done: the contactors opened after 3[1-5]0 ms, by the fall of the link$/);
    const { record } = bench.outcome.commissioning;
    expect(record).toEqual({
      unixS: expect.closeTo(1e9 + bench.nowS, 0),
      by: "alice",
      simulated: false,
      settingsDigest: expect.stringMatching(/^[\da-f]{16}$/),
    });
    bench.cluster.start("supervisor");
    const { commissioning, faults, trips } = bench.run(4).status;
    expect([commissioning, faults, trips]).toEqual([record, [], 0]);
    expect(bench.tryToClose()).toMatch("done");
  });

  test("is told what will happen, and what it does not allow", () => {
    const bench = new Installation();
    bench.upTo(undefined);
    const [begun, ...rest] = bench.outcomes.flatMap(({ commissioning }) => commissioning ?? []);
    expect(begun.settings).toEqual([
      "id: ev",
      "bmw-sbox: profile bmw-sbox; gives contactors",
      "native: profile native; gives packVoltage, linkVoltage, current, cells, temperatures",
      "cells.inSeries: 96",
      "contactors.prechargeOhm: 100",
      "contactors.linkCapacitanceF: 0.002",
      "timing.leaseS: 0.3",
    ]);
    expect(begun.notChecked).toEqual([
      "The interlock: no device reads the loop",
      "The negative contactor alone: the device has no command for it",
      "The positive contactor alone: the device has no command for it",
    ]);
    const LIVE = "The link will be live.";
    expect([begun, ...rest].map(({ next, question }) => [question, ...Object.values(next ?? {})])).toEqual([
      [undefined, "inputs", "Every input is fresh and plausible", "", false],
      [undefined, "cell-count", "The number of cells", "", false],
      [
        undefined,
        "precharge-contactor",
        "The precharge contactor alone",
        "The precharge contactor will close for 2 s. Note which one moves.",
        false,
      ],
      [
        "Was it the precharge contactor that moved, and no other?",
        "precharge",
        "The precharge's time, and the current's sign",
        `The pack will precharge, close and open again. ${LIVE}`,
        false,
      ],
      [
        undefined,
        "hold",
        "The main contactors hold the link",
        `The pack will close for a few seconds. ${LIVE}`,
        false,
      ],
      [undefined, "stop", "The stop", `The pack will close, and then be stopped. ${LIVE}`, false],
      [
        undefined,
        "silence",
        "The outputs drop when commands cease",
        `The pack will close, and then get no more commands. ${LIVE}`,
        false,
      ],
      [
        undefined,
        "wired-stop",
        "The wired emergency stop",
        expect.stringMatching("press the wired stop within 60 s"),
        true,
      ],
      [undefined],
    ]);
  });

  test("whose module sends no inputs once it has dropped is timed by the link", () => {
    const bench = new Installation("relays-with-inputs");
    expect(bench.upTo(undefined).silence).toMatch(/after 3\d0 ms, by the fall of the link/);
    expect(bench.outcomes[0].commissioning.settings[1]).toBe(
      "canopen-relays: profile canopen-relays; variant with-inputs; gives interlock, contactors",
    );
  });
});

describe("a check fails", () => {
  const set = (inputs) => (bench) => bench.set(inputs);
  const field = (fields) => (bench) => Object.assign(bench, fields);
  const CELLS = (cellV) => set({ cellMinV: cellV, cellMaxV: cellV });
  const FLOWING = (factor) => (bench) => {
    bench.currentGain = factor;
  };

  test.each([
    [
      "native",
      "inputs",
      set({ currentA: 2.5 }),
      /^the current reads 2.50 A with the contactors open$|^fault current-while-open/,
    ],
    [
      "native",
      "inputs",
      set({ bridge: { unreadyDevices: ["x: mute", "y: mute"] } }),
      /^still missing: x: mute, y: mute$/,
    ],
    [
      "native",
      "inputs",
      (bench) => bench.set({ linkV: 100 }),
      /^the link is at 9\d.\d V, and must be below 72 V. Switch off/,
    ],
    ["native", "inputs", set({ maxC: 90 }), /^fault overtemperature: .*90.*\. \w+/],
    ["native", "cell-count", CELLS(3.64), /^360.0 V is 98.9 cells, and cells.inSeries is 96$/],
    ["native", "cell-count", CELLS(3.86), /^360.0 V is 93.3 cells/],
    ["native", "cell-count", set({ findings: [{ code: "cell-count-wrong", detail: "98 come" }] }), /98 come/],
    ["native", "interlock", field({ hasHands: false }), /^the loop did not read open within 60 s$/],
    [
      "native",
      "interlock",
      (bench) => field({ hasHands: false })(bench).set({ interlock: false }),
      /interlock-open|did not read closed again/,
    ],
    ["native", "negative-contactor", field({ welded: { negative: false } }), /negative-stuck-open/],
    ["sbox", "precharge-contactor", field({ welded: { negative: true } }), /^fault negative-welded/],
    ["sbox", "precharge-contactor", set({ linkV: 300 }), /^the link is at/],
    [
      "relays",
      "positive-contactor",
      field({ welded: { negative: true } }),
      /^fault negative-welded.*only the positive/,
    ],
    ["sbox", "precharge", set({ linkV: 300 }), /^the link is at/],
    [
      "sbox",
      "precharge",
      field({ linkTimeConstantS: 0.11 }),
      /^the link charged with a time constant of 0.11 s, which is 0.0011 F, and linkCapacitanceF is 0.002/,
    ],
    [
      "sbox",
      "precharge",
      field({ linkTimeConstantS: 0.32 }),
      /time constant of 0.3\d s, which is 0.003\d F, and linkCapacitanceF/,
    ],
    ["sbox", "precharge", field({ linkTimeConstantS: 2 }), /time constant of 2(.\d)? s/],
    ["sbox", "precharge", field({ linkTimeConstantS: 0.001 }), /^fault precharge-too-fast/],
    [
      "sbox",
      "precharge",
      FLOWING(-1),
      /^the current read as a charge while the pack fed the link. The current sensor is reversed$/,
    ],
    ["sbox", "precharge", FLOWING(0.5), /^the current shows a resistor of 200 Ω, and prechargeOhm is 100/],
    ["sbox", "precharge", FLOWING(2), /^the current shows a resistor of 50 Ω/],
    [
      "sbox",
      "hold",
      field({ welded: { positive: false } }),
      /^the link fell from 3\d\d.\d to 3\d\d.\d V. A main contactor is not closed/,
    ],
    [
      "sbox",
      "stop",
      field({ linkLoadOhm: 1e9 }),
      /^the link still stood at the pack's voltage 30 s after the stop/,
    ],
    [
      "sbox",
      "silence",
      field({ dropsAfterS: Infinity }),
      /^the contactors were still closed 30 s after the last command/,
    ],
    ["native", "silence", field({ dropsAfterS: Infinity }), /^the contactors were still closed 10 s after/],
    [
      "sbox",
      "silence",
      field({ dropsAfterS: 0.5 }),
      /^the contactors opened after (49|5\d)0 ms, by the fall of the link, and timing.leaseS is 0.3 s/,
    ],
    [
      "native",
      "silence",
      field({ dropsAfterS: 0.13 }),
      /^the contactors opened after 1\d0 ms, by the auxiliary contacts, and timing.leaseS/,
    ],
    ["native", "wired-stop", field({ hasHands: false }), /^the contactors did not open within 60 s$/],
  ])("on %s, in %s: %#", (driver, check, spoil, reason) => {
    const bench = new Installation(driver);
    bench.upTo(check);
    spoil(bench);
    expect(
      bench
        .run(0.2)
        .ask(check)
        .replace(/^failed: /, ""),
    ).toMatch(reason);
    expect([bench.outcome.result, bench.phase]).toEqual(["failed", "open"]);
    expect(bench.status.commissioning?.failure).toBe(check === "silence" ? bench.outcome.reason : undefined);
    expect(bench.ask(check)).toBe("refused: no commissioning is under way; begin again");
  });

  test("when another contactor's auxiliary contact answers", () => {
    const bench = new Installation("native");
    bench.upTo("negative-contactor");
    const swap = () =>
      Object.assign(bench, {
        welded: bench.command.contactors.negative ? { negative: false, positive: true } : {},
      });
    expect(bench.ask(bench.next, {}, swap)).toBe(
      "failed: the positive reads closed instead. Their coils or their auxiliary contacts are swapped",
    );
  });

  test("when an auxiliary contact is slow", () => {
    const bench = new Installation("native");
    bench.upTo("precharge-contactor");
    const lag = (sinceS) => Object.assign(bench, { welded: sinceS < 0.4 ? ALL_OPEN : {} });
    expect(bench.ask(bench.next, {}, lag)).toBe(
      "failed: its auxiliary contact did not read closed within feedbackS, 0.3 s",
    );
  });

  test("when the stop is slow", () => {
    const bench = new Installation("native");
    bench.upTo("stop");
    let heldS = -1;
    const stick = () => {
      if (bench.phase === "commissioning") heldS = bench.nowS;
      bench.welded = bench.nowS - heldS < 0.4 ? { positive: true } : {};
    };
    expect(bench.ask("stop", {}, stick)).toMatch(/^failed: the contactors opened only after 4\d0 ms/);
  });

  test("when a load draws", () => {
    const bench = new Installation();
    bench.upTo("hold");
    const draw = () => bench.set({ currentA: bench.phase === "commissioning" ? -3 : 0 });
    expect(bench.ask("hold", {}, draw)).toBe("failed: -3.0 A flows. Switch the load and the charger off");
  });

  test("when the vehicle holds the contactors open, and nothing has moved", () => {
    const bench = new Installation("native");
    bench.upTo("precharge-contactor");
    expect(bench.set({ vehicle: "open" }).run(0.1).ask(bench.next)).toMatch(
      "failed: nothing may close: the vehicle asks for open",
    );
    expect(bench.states).toEqual([""]);
  });

  test("on a critical fault in the silence, which brings the commands back at once and is a trip", () => {
    const bench = new Installation("native");
    bench.upTo("silence");
    bench.dropsAfterS = Infinity;
    const isSilent = () => bench.nowS - bench.command.stampS > 1;
    expect(bench.ask("silence", {}, () => isSilent() && bench.set({ interlock: false }))).toMatch(
      "failed: fault interlock-open",
    );
    expect([bench.command.contactors, bench.status.trips]).toEqual([ALL_OPEN, 1]);
  });

  test.each(["open", "stop"])("when someone asks to %s", (action) => {
    const bench = new Installation();
    bench.upTo("hold");
    const interrupt = () => bench.phase === "commissioning" && bench.request(action, { requester: "bob" });
    expect(bench.ask("hold", {}, interrupt)).toBe(`failed: bob asked to ${action}`);
    expect(bench.status).toMatchObject({
      phase: "open",
      trips: 0,
      lastOpening: { reason: `bob asked to ${action}` },
    });
  });
});

describe("the order", () => {
  test("is the supervisor's, and only a check by hand can be skipped", () => {
    const bench = new Installation("native");
    expect(bench.ask("wired-stop", { skipCheck: true })).toBe(
      "refused: no commissioning is under way; begin again",
    );
    bench.ask();
    expect(bench.ask("silence")).toBe("refused: the next check is inputs");
    expect(bench.ask("inputs", { skipCheck: true })).toBe("refused: inputs cannot be skipped");
    expect(bench.ask(undefined, { stampS: -10 })).toBe("expired: the request came too late");
    bench.upTo("interlock");
    expect(bench.outcome.commissioning.next).toMatchObject({
      title: "The interlock",
      instruction: expect.stringMatching("open the interlock loop"),
    });
    expect([bench.ask("interlock", { skipCheck: true }), bench.next]).toEqual([
      "done: skipped by the installer",
      "precharge-contactor",
    ]);
    expect(bench.outcome.commissioning.next.instruction).toBe("The precharge contactor will close for 2 s.");
  });

  test("lets nobody else close or check meanwhile", () => {
    const bench = new Installation("native");
    bench.ask();
    bench.request("commission", { check: "inputs" });
    const busy = "refused: the commissioning check inputs is under way";
    expect([bench.request("close")(), bench.request("commission", { requester: "bob" })()]).toEqual([
      busy,
      busy,
    ]);
  });

  test("ends when the pack goes into service", () => {
    const bench = new Installation("native");
    bench.upTo("cell-count");
    bench.tryToClose();
    expect(bench.ask("cell-count")).toBe("refused: open the contactors first");
    bench.request("open");
    expect(bench.run(0.5).ask("cell-count")).toMatch("refused: no commissioning");
  });

  test("keeps a pack from closing by itself between two checks", () => {
    const bench = new Installation("native", { contactors: { autoClose: { afterS: 1 } } });
    bench.ask();
    expect(bench.run(3).states).toEqual([""]);
  });

  test("does not begin in monitor mode", () => {
    expect(new Installation("native", { mode: "monitor" }).ask()).toMatch(
      "refused: the pack is in monitor mode",
    );
  });
});

describe("the record", () => {
  function commissioned() {
    const bench = new Installation();
    const saved = [];
    bench.cluster.listen("saved.supervisor", ({ json }) => saved.push(JSON.parse(json)));
    bench.upTo(undefined);
    return { bench, saved };
  }
  const startingFrom = (state) => ({
    ...supervisor,
    create: (context) => supervisor.create({ ...context, saved: { state } }),
  });
  function closeWith(state, override, simulated = false) {
    const bench = new DeviceBench(startingFrom(state), "sbox", override);
    bench.inputs.bridge = { simulated };
    const outcome = bench.request("close");
    bench.run(5);
    return outcome();
  }

  test("counts only for the same hardware", () => {
    const state = commissioned().saved.at(-1);
    const CHANGED = `${NOT_KNOWN} the hardware's settings have changed since the pack was commissioned`;
    const UNPROVED = { simulation: { commissioned: false } };
    expect(closeWith(state, { limits: { chargeCurrentA: 20 } })).toMatch("done");
    expect(closeWith(state, { contactors: { prechargeOhm: 101 } })).toBe(CHANGED);
    expect(closeWith(state, { timing: { leaseS: 0.4 } })).toBe(CHANGED);
    expect(closeWith(state, UNPROVED, true)).toBe(`${NOT_KNOWN} the record is of real hardware`);
    const simulated = { ...state, commissioning: { ...state.commissioning, simulated: true } };
    expect(closeWith(simulated, {})).toBe(`${NOT_KNOWN} the record is of simulated hardware`);
    expect(closeWith(simulated, UNPROVED, true)).toMatch("done");
    expect(closeWith(undefined, {}, true)).toMatch("done");
  });

  test("says when the hardware was simulated", () => {
    const bench = new Installation().set({ bridge: { simulated: true } });
    bench.run(0.2).upTo(undefined);
    expect(bench.status.commissioning.simulated).toBe(true);
  });

  test("outlasts the checks that only read, and is withdrawn by the first that moves", () => {
    const { bench, saved } = commissioned();
    bench.set({ linkV: 0 }).upTo("precharge-contactor");
    expect(bench.status.commissioning).toBeDefined();
    expect(bench.ask(bench.next)).toMatch("done");
    expect([bench.status.commissioning, saved.at(-1).commissioning]).toEqual([undefined, undefined]);
    expect(bench.tryToClose()).toBe(`${NOT_KNOWN} the pack has not been commissioned`);
  });

  test("of a device that stayed closed bars it, whatever its profile says, until it passes", () => {
    const FAILED = "refused: the last commissioning failed: the contactors were still closed 10 s after";
    const bench = new Installation("native");
    const saved = [];
    bench.cluster.listen("saved.supervisor", ({ json }) => saved.push(JSON.parse(json)));
    bench.upTo("silence");
    bench.dropsAfterS = Infinity;
    bench.ask("silence");
    const state = saved.at(-1);
    bench.cluster.start("supervisor");
    expect(bench.tryToClose()).toMatch(FAILED);
    bench.dropsAfterS = 0.31;
    bench.set({ linkV: 0 }).run(0.2).upTo("hold");
    expect(bench.tryToClose()).toMatch(FAILED);
    bench.set({ linkV: 0 }).upTo(undefined);
    expect(bench.run(3).tryToClose()).toMatch("done");

    expect(closeWith(state, {})).toMatch(FAILED);
    expect(closeWith(state, {}, true)).toMatch("done");
    const UNPROVED = { simulation: { commissioned: false } };
    expect(closeWith(state, UNPROVED, true)).toBe(`${NOT_KNOWN} the pack has not been commissioned`);
  });

  test("is missing, and a pack that closes by itself does not try", () => {
    const bench = new Installation("sbox", { contactors: { autoClose: { afterS: 1 } } }).run(3);
    expect(bench.outcomes).toEqual([]);
  });

  test("is copied by a supervisor that stands by", () => {
    const { status } = commissioned().bench;
    const standby = new DeviceBench(supervisor, "sbox").set({ bridge: { supervisorId: "other" } }).run(0.3);
    const saved = [];
    standby.cluster.listen("saved.supervisor", ({ json }) => saved.push(JSON.parse(json).commissioning));
    for (const commissioning of [undefined, status.commissioning, { ...status.commissioning }, undefined])
      standby.cluster.publish({ topic: "supervisor", message: { ...status, commissioning } });
    expect(saved).toEqual([undefined, status.commissioning, undefined]);
  });
});
