import { readPackFile } from "@cellwarden/config";
import {
  Fault,
  HvState,
  PackState,
  SocState,
  SupervisorStatus,
  ThermalState,
  valid,
} from "@cellwarden/proto";
import { describe, expect, it } from "vitest";
import { snapshotOf } from "../snapshot.ts";
import { Engine } from "./engine.ts";
import { SiteMib } from "./site-mib.ts";
import { CELLWARDEN_MIB, UPS_MIB } from "./varbinds.ts";

const TRAPS = {
  [`${UPS_MIB}.2.1`]: "on battery",
  [`${UPS_MIB}.2.3`]: "added",
  [`${UPS_MIB}.2.4`]: "removed",
  [`${CELLWARDEN_MIB}.0.1`]: "raised",
  [`${CELLWARDEN_MIB}.0.2`]: "cleared",
};
const HOT = Fault.create({
  code: "overtemperature",
  severity: "critical",
  summary: "Hot",
  detail: "a\nb",
  index: 7,
});

function stateOf({ currentA = 1, usableAh = 800, faults = [], staleParts = [] } = {}) {
  return PackState.create({
    staleParts,
    hv: HvState.create({ packVoltageV: valid(432.04, 0), currentA: valid(currentA, 0) }),
    thermal: ThermalState.create({ meanC: valid(22.4, 0), temperaturesC: [valid(21, 0)], sensorCells: [20] }),
    soc: SocState.create({ socPercent: valid(usableAh / 8, 0), usableAh: valid(usableAh, 0) }),
    supervisor: SupervisorStatus.create({ phase: "monitoring", faults }),
  });
}

function bench(packCount = 1) {
  const { pack, settings } = readPackFile("ups", { snmp: { community: "test" } });
  let states = [];
  const sources = Array.from({ length: packCount }, (_, at) => ({
    pack,
    read: () => snapshotOf(pack, states[at]),
  }));
  const mib = new SiteMib(settings.snmp, sources);
  const get = (oid: string) => mib.view(0, new Engine("8000000001", 1)).get(oid).value;
  return {
    get,
    battery: () => [1, 2, 3, 4, 5, 6, 7].map((number) => get(`${UPS_MIB}.1.2.${number}.0`)),
    /** Returns each trap's name and values, with a well-known alarm as its number. */
    update(uptimeS: number, ...next) {
      states = next;
      const short = ({ value }) => String(value).replace(`${UPS_MIB}.1.6.3.`, "alarm ");
      return mib
        .update(uptimeS)
        .map(({ oid, varbinds }) => `${TRAPS[oid]}: ${varbinds.map(short).join(", ")}`);
    },
  };
}

describe("the battery group", () => {
  it("gives the run time at the backup load on float, and at the present load on battery", () => {
    const { update, battery } = bench();
    update(1, stateOf());
    expect(battery()).toEqual([2, 0, 40, 100, 4320, 10, 22]);
    update(2, stateOf({ currentA: -600 }));
    update(32, stateOf({ currentA: -600, usableAh: 40 }));
    expect(battery()).toEqual([3, 30, 4, 5, 4320, -6000, 22]);
    update(33, stateOf({ usableAh: 0, faults: [Fault.create({ code: "cell-empty", severity: "warning" })] }));
    expect(battery().slice(0, 4)).toEqual([4, 0, 1, 0]);
  });

  it("has no instance for what is unknown or stale", () => {
    const { update, battery } = bench();
    expect(battery()).toEqual([1, ...Array(6).fill(null)]);
    update(1, stateOf({ staleParts: ["hv", "thermal", "soc", "supervisor"] }));
    expect(battery()).toEqual([1, ...Array(6).fill(null)]);
  });
});

it("the output's source follows the current, and exists even while that is unknown", () => {
  const { update, get } = bench();
  const states = [undefined, stateOf(), stateOf({ currentA: -600 }), stateOf({ staleParts: ["hv"] })];
  const sources = states.map((state, uptimeS) => {
    update(uptimeS, state);
    return get(`${UPS_MIB}.1.4.1.0`);
  });
  expect(sources).toEqual([1, 3, 5, 1]);
});

describe("the cell table", () => {
  it("lends a sensor to the cells of its module, and to no others", () => {
    const { update, get } = bench();
    update(1, stateOf());
    expect([1, 24, 25].map((row) => get(`${CELLWARDEN_MIB}.1.2.1.4.1.${row}`))).toEqual([210, 210, null]);
  });
});

describe("traps", () => {
  it("tell of a fault in any pack once as it rises, and once as it clears", () => {
    const { update, get } = bench(2);
    const row = "ups, overtemperature, 3, Hot, a b, 7";
    expect(update(1, stateOf(), stateOf({ faults: [HOT] }))).toEqual(["added: 1, alarm 5", `raised: ${row}`]);
    expect(update(2, stateOf(), stateOf({ faults: [HOT] }))).toEqual([]);
    expect([get(`${UPS_MIB}.1.6.1.0`), get(`${CELLWARDEN_MIB}.1.3.1.2.2.1`)]).toEqual([1, "overtemperature"]);
    expect(update(3, stateOf(), stateOf())).toEqual([`cleared: ${row}`]);
    expect(update(7, stateOf(), stateOf())).toEqual(["removed: 1, alarm 5"]);
    expect(get(`${UPS_MIB}.1.6.1.0`)).toBe(0);
  });

  it("name each further cell that a fault comes to concern, once", () => {
    const { update } = bench();
    const counts = [7, 8, 7, 8].map(
      (index, at) => update(at, stateOf({ faults: [{ ...HOT, index }] })).length,
    );
    expect(counts).toEqual([2, 1, 0, 0]);
  });

  it("take a silent supervisor for a lost connection, and not for an all-clear", () => {
    const { update } = bench();
    update(1, stateOf({ faults: [HOT] }));
    const silent = stateOf({ staleParts: ["supervisor"] });
    expect([update(2, silent), update(60, silent)]).toEqual([["added: 2, alarm 20"], []]);
  });

  it("allow for the boot time", () => {
    const { update } = bench();
    expect([update(29), update(31)]).toEqual([[], ["added: 1, alarm 20"]]);
  });

  it("repeat each minute on battery", () => {
    const { update } = bench();
    const draining = stateOf({ currentA: -600 });
    expect([1, 60, 61].map((uptimeS) => update(uptimeS, draining))).toEqual([
      ["on battery: 80, 0, 5"],
      [],
      ["on battery: 80, 60, 5"],
    ]);
  });
});
