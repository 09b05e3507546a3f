import { readBank } from "@cellwarden/config/bank";
import { CORES } from "@cellwarden/gateway/cores";
import { VirtualCluster } from "@cellwarden/runtime";
import { BankRig } from "@cellwarden/scenarios";
import { describe, expect, test } from "vitest";
import { storeFrames, writeStores } from "../support/bank-files.ts";
import { scratchFolder } from "../support/command.ts";

describe("two monitored pylontech stores", () => {
  /** Plays each pair of stores for 15 s. Undefined is silence. */
  function play(...phases) {
    const cluster = new VirtualCluster(readBank(writeStores(scratchFolder())).pack, CORES);
    const told = {};
    const [speakers, answers] = [new Set(), []];
    cluster.listen("wire.out", ({ packId, frames }) => {
      speakers.add(packId);
      for (const { id, data } of frames) told[id.toString(16)] = Buffer.from(data);
    });
    cluster.listen("outcome", ({ result, reason }) => answers.push(`${result}: ${reason}`));
    for (let timeS = 0; timeS < 15 * phases.length; timeS += 0.5) {
      const at = (2 * timeS) % 2;
      const store = phases[Math.floor(timeS / 15)][at];
      cluster.advanceTo(timeS);
      const message = { packId: `store-${at}`, frames: store ? storeFrames(store) : [], bus: "up" };
      cluster.publish({ topic: "wire.in", message });
    }
    cluster.publish({
      topic: "request",
      message: { packId: "bank", id: "1", action: "close", requester: "a" },
    });
    const read = (id, at) => told[id].readInt16LE(at);
    const [chargeV, chargeA, dischargeA] = [0, 2, 4].map((at) => read(351, at) / 10);
    return {
      speakers,
      answers,
      chargeV,
      chargeA,
      dischargeA,
      socPercent: read(355, 0),
      currentA: read(356, 2) / 10,
    };
  }

  test("reach the inverter as one, with the charge weighted by capacity, and are told nothing", () => {
    expect(
      play([
        { socPercent: 60, currentA: -20 },
        { socPercent: 30, currentA: -10, chargeV: 52.5 },
      ]),
    ).toMatchObject({
      speakers: new Set(["bank"]),
      answers: ["refused: the bank holds a monitored pack, so it only aggregates"],
      socPercent: 50,
      currentA: -30,
      chargeV: 52.5,
    });
  });

  test("the limit follows the measured shares, and not the files' two to one", () => {
    const { dischargeA } = play([{}, {}], [{ currentA: -40 }, { currentA: -40 }]);
    // The second store takes half, so it reaches its 100 A at 200 A.
    expect(dischargeA).toBeGreaterThan(195);
    expect(dischargeA).toBeLessThanOrEqual(200);
    expect(play([{}, {}], [{ currentA: -60 }, { currentA: -20 }]).dischargeA).toBeCloseTo(132, -0.5);
  });

  test("a store that forbids charging, or falls silent, stops the current, since it is still on the link", () => {
    expect(play([{}, { chargeA: 0 }])).toMatchObject({
      chargeA: 0,
      dischargeA: expect.toSatisfy((limitA) => limitA > 100),
    });
    expect(play([{}, {}], [{}, undefined])).toMatchObject({ chargeA: 0, dischargeA: 0 });
  });
});

describe("a controlled bank", () => {
  function closed(...layers) {
    const rig = new BankRig(
      readBank("bank", [{ override: { simulation: { load: "idle" } } }, ...layers]).pack,
    );
    const run = (seconds) => rig.cluster.advanceTo(rig.nowS + seconds);
    const ask = (action, fields = {}, subject = rig) => {
      const id = subject.request(action, fields);
      while (!subject.outcomes.has(id)) run(0.1);
      return `${subject.outcomes.get(id).result}: ${subject.outcomes.get(id).reason}`;
    };
    run(1.5);
    return { rig, run, ask, answer: ask("close"), string: (name) => rig.strings.get(`string-${name}`) };
  }

  test("its limit names the string that binds, and that string carries its own limit", () => {
    const { rig, run } = closed();
    rig.simulated.load.demand = -1000;
    run(12);
    const { stringId, reason } = rig.status.limits.discharge;
    expect(reason).toBe("rating");
    expect(rig.probe(`${stringId}.currentA`)).toBeCloseTo(-100, -0.3);
  });

  test("of two strings, neither may be driven into its short-circuit trip by the other's", () => {
    const { rig, run } = closed({
      bank: { strings: ["string-a", "string-b"] },
      override: { limits: { shortCircuitA: 150 } },
    });
    run(6);
    expect(rig.status.limits.discharge).toMatchObject({
      reason: "reserve",
      currentA: expect.closeTo(135, 0),
    });
  });

  test("a string that trips alone is a warning of the bank, and does not return unasked", () => {
    const { rig, run, ask, string } = closed();
    string("b").simulated.inject("interlock-open");
    run(1);
    expect(rig.status).toMatchObject({
      phase: "closed",
      trips: 1,
      faults: [{ code: "interlock-open", severity: "warning", detail: "string-b: the loop is open" }],
    });
    expect(ask("acknowledge")).toBe("done: string-b: acknowledged interlock-open");
    expect(ask("clear-faults")).toBe(
      "failed: string-b: 0 cleared; the cause is still there for interlock-open",
    );
    expect(ask("close")).toBe(
      "done: 2 of 3 strings are closed; string-b stays open: fault interlock-open: the loop is open",
    );
    string("b").simulated.remove("interlock-open");
    run(1);
    expect(ask("clear-faults")).toMatch(/^done/);
    run(5);
    expect(rig.probe("stringsConnected")).toBe(2);
    expect([ask("close"), ask("stop")]).toEqual([
      "done: all 3 strings are closed",
      "done: the contactors are open",
    ]);
    expect(rig.status.faults[0]).toMatchObject({ code: "emergency-stop", severity: "critical" });
  });

  test("a waiting string that someone opens is no longer waited for", () => {
    const { rig, run, ask, answer, string } = closed({
      strings: { "string-c": { simulation: { socPercent: 10 } } },
    });
    let waiting = [];
    rig.cluster.listen("bank", ({ strings }) => {
      waiting = strings.filter((each) => each.waiting).map(({ packId }) => packId);
    });
    run(1);
    expect([answer, waiting]).toEqual([
      expect.stringContaining("string-c waits: the link is at"),
      ["string-c"],
    ]);
    ask("open", {}, string("c"));
    run(1);
    expect(waiting).toEqual([]);
  });

  test("it names a string whose supervisor is gone, and refuses what is meant for one cell", () => {
    const { rig, run, ask } = closed();
    rig.cluster.kill("string-a/supervisor");
    run(2);
    expect(rig.status.faults).toMatchObject([
      { code: "service-lost", detail: "string-a: its supervisor is not heard" },
    ]);
    expect(ask("start-sweep", { cell: 3 })).toBe("refused: a bank has no cells of its own; ask the string");
    expect(ask("close", { stampS: 0, ttlS: 1 })).toBe("expired: the request came too late");
    expect(ask("open")).toBe("failed: string-a: its supervisor does not answer");
  });
});
