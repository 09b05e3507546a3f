import { describe, expect, test } from "vitest";
import { Bench } from "../../../test/support/supervisor-bench.ts";
import { supervisor } from "./index.ts";

const patient = { limits: { obeyS: 1000, packMinV: 300, packMaxV: 420 } };
const closed = (override = patient) => new Bench(supervisor, override).closed();

describe("silence", () => {
  test("from the controller opens at once", () => {
    const bench = closed().set({ currentA: -50 });
    bench.silent.add("controller");
    expect(bench.timeUntil(() => bench.phase === "open")).toBe(0.26);
    expect(bench.fault("controller-stale").detail).toBe("no fresh contactor feedback");
    expect(bench.status).toMatchObject({ feedback: undefined, interlockClosed: undefined });
  });

  test("from a service is reported by name after three seconds", () => {
    const bench = closed({ soc: { enabled: true } });
    bench.silent = new Set(["soc", "bridge", "hv", "thermal"]);
    expect(bench.timeUntil(() => bench.fault("service-lost"))).toBeCloseTo(3, 0.7);
    expect(bench.run(0.4).fault("service-lost").detail).toBe(
      "can-bridge, hv-sensing, thermal, soc is silent",
    );
  });

  test.each([
    [{}, { maxC: undefined }, "data-missing", "no temperatures"],
    [{}, { linkV: undefined, cellMinV: undefined }, "data-missing", "no link voltage, cell voltages"],
    [{ mode: "monitor" }, { packV: undefined }, "data-missing", "no pack voltage"],
    [{ mode: "monitor" }, { currentA: undefined }, "data-missing", "no current"],
    [
      { balancing: { hardware: "shunt" }, impedance: { enabled: true } },
      {},
      "service-lost",
      "balancing, impedance is silent",
    ],
  ])("from the start is no fault until the boot time has passed: %j %j", (override, inputs, code, detail) => {
    const bench = new Bench(supervisor, { ...override, timing: { bootS: 4 } }).set(inputs).run(2);
    bench.cluster.start("supervisor");
    expect(bench.timeUntil(() => bench.faults.length > 0)).toBeCloseTo(4.02, 1);
    expect(bench.status.faults).toMatchObject([{ code, detail, severity: "warning" }]);
  });

  test("from site-protocols counts where an inverter depends on it", () => {
    const store = {
      cells: { inSeries: 16 },
      hv: null,
      thermal: null,
      inverter: { dialect: "pylontech" },
      timing: { bootS: 1 },
    };
    const bench = new Bench(supervisor, { ...store, balancing: null }).set({ packV: 60 }).run(1.2);
    expect(bench.status.faults).toMatchObject([{ code: "service-lost", detail: "site-protocols is silent" }]);
  });

  test("from the recorder counts once it has been heard", () => {
    const bench = closed();
    const message = { packId: "ev", stampS: bench.nowS, findings: [] };
    for (const topic of ["recorder", "recorder", "site-protocols"]) bench.cluster.publish({ topic, message });
    expect(bench.run(3.2).fault("service-lost").detail).toBe("recorder is silent");
  });

  test("from a controller that never spoke is missing data, and from one that did is stale data", () => {
    const [never, once] = [0, 1].map((spokenS) => {
      const bench = new Bench(supervisor, { timing: { bootS: 4 } }).run(spokenS);
      bench.silent.add("controller");
      return bench.run(5).faults;
    });
    expect([never, once]).toEqual([["data-missing"], ["controller-stale"]]);
    expect(new Bench(supervisor, { timing: { bootS: 4 } }).run(5).faults).toEqual([]);
  });

  test("in monitor mode is a warning, and what another pack does not report is not missed", () => {
    const bench = new Bench(supervisor, { mode: "monitor", timing: { bootS: 4 } }).set({ maxC: undefined });
    bench.stuck = { negative: true };
    expect(bench.run(1).set({ linkV: undefined }).run(5).faults).toEqual([]);
    expect(bench.set({ currentA: undefined, cellMaxV: 4.3 }).run(1).status.faults).toMatchObject([
      { code: "measurements-stale", severity: "warning" },
      { code: "cell-full", severity: "warning" },
      { code: "cell-overvoltage", severity: "critical" },
    ]);
  });

  test("errors on the bus stay reported until a second has passed without one", () => {
    const bench = closed()
      .set({ bridge: { crcErrors: 5 } })
      .run(0.6)
      .set({ bridge: { crcErrors: 6 } });
    expect(bench.timeUntil(() => bench.faults.length === 0)).toBeCloseTo(1.05, 0.7);
  });
});
