import { loadPack } from "@cellwarden/config";
import {
  CellState,
  Fault,
  HvState,
  PackState,
  SocState,
  SupervisorStatus,
  ThermalState,
  valid,
} from "@cellwarden/proto";
import { DIAGNOSES } from "@cellwarden/supervisor";
import { describe, expect, it } from "vitest";
import { CODES_OF_CONDITION } from "../../services/site-protocols/src/conditions.ts";
import { modelsOf, registerMap } from "../../services/site-protocols/src/modbus/register-map.ts";
import { snapshotOf } from "../../services/site-protocols/src/snapshot.ts";
import { lacksData } from "../support/needs.ts";
import { decodeChain, definitionOf } from "../support/sunspec.ts";

const PACKS = ["ev", "ess", "ups"];

/** Cell n has 3 V + n mV and 20 °C + n / 10. */
function stateOf(pack, { voltageV = 350, currentA = -123.4, faults = [], staleParts = [] } = {}) {
  const cells = Array.from({ length: pack.cells.inSeries }, (_, cell) => cell);
  const last = cells.length - 1;
  const [cellV, cellC] = [(cell) => valid(3 + cell / 1000, 0), (cell) => valid(20 + cell / 10, 0)];
  const limit = (currentA) => ({ currentA, reason: "rating" });
  return PackState.create({
    staleParts,
    hv: HvState.create({
      packVoltageV: valid(voltageV, 0),
      currentA: valid(currentA, 0),
      cellMinV: cellV(0),
      cellMaxV: cellV(last),
      cellMinIndex: 0,
      cellMaxIndex: last,
    }),
    cells: CellState.create({ voltagesV: cells.map(cellV) }),
    thermal: ThermalState.create({
      temperaturesC: cells.map(cellC),
      sensorCells: cells,
      minC: cellC(0),
      maxC: cellC(last),
      meanC: valid(25, 0),
    }),
    soc: SocState.create({
      socPercent: valid(61.5, 0),
      healthPercent: valid(93, 0),
      cellSocPercent: cells.map(() => valid(62, 0)),
    }),
    balancing: { activeCells: [13] },
    supervisor: SupervisorStatus.create({
      phase: "closed",
      feedback: { negative: true, precharge: false, positive: true },
      limits: { charge: limit(75), discharge: limit(120), chargeVoltageV: 400, dischargeVoltageV: 290 },
      faults,
    }),
  });
}

const chainOf = (pack, state) => decodeChain(registerMap(snapshotOf(pack, state), 1).at(-1).registers);

describe.skipIf(lacksData())("the SunSpec map, against the SunSpec Alliance's definitions", () => {
  it.each(PACKS)("has every point of %s in its place and of its size", (name) => {
    const pack = loadPack(name);
    const layoutOf = (block) => Object.entries(block).map(([point, registers]) => [point, registers.length]);
    const expected = (points) => points.map(({ name, size }) => [name, size]);
    for (const { id, blocks } of modelsOf(snapshotOf(pack, stateOf(pack)), 1)) {
      const { fixed, repeating } = definitionOf(id);
      expect(layoutOf(blocks[0])).toEqual(expected(fixed));
      for (const block of blocks.slice(1)) expect(layoutOf(block)).toEqual(expected(repeating));
    }
  });

  it("has the lithium models for lithium alone, and one 805 for each module", () => {
    const idsOf = (...pack) => chainOf(loadPack(...pack)).map(({ id }) => id);
    expect(idsOf("ups")).toEqual([1, 802]);
    expect(idsOf("ess")).toEqual([1, 802, 803, 804, 805]);
    expect(idsOf("ess", { cells: { perModule: 7 } })).toEqual([1, 802, 803, 804, 805, 805, 805]);
    const huge = { cells: { chemistry: "lfp", perModule: 1, inSeries: 600 }, impedance: null };
    expect(idsOf("ups", huge)).toEqual([1, 802, 803, 804]);
  });

  it("decodes to the pack's state", () => {
    const pack = loadPack("ev");
    const [common, battery, bank, string, , second] = chainOf(pack, stateOf(pack));
    const extremes = { CellVMax: 3.095, CellVMaxMod: 8, CellVMin: 3, CellVMinMod: 1 };
    const temperatures = { ModTmpMax: 29.5, ModTmpMaxMod: 8, ModTmpMin: 20, ModTmpMinMod: 1, ModTmpAvg: 25 };
    const charge = { SoC: 61.5, DoD: 38.5, SoH: 93, V: 350, A: -123.4 };
    const module = {
      CellVMax: 3.023,
      CellVMaxCell: 12,
      CellVMin: 3.012,
      CellTmpMax: 22.3,
      CellTmpMinCell: 1,
    };
    const status = ["STRING_ENABLED", "CONTACTOR_STATUS"];
    expect(common.points).toMatchObject({ Mn: "Cellwarden", Md: "Example vehicle", SN: "ev", DA: 1 });
    expect(battery.points).toMatchObject({ ...extremes, ...charge, AHRtg: 100, W: -43_190, Evt1: [] });
    expect(battery.points).toMatchObject({ AChaMax: 75, ADisChaMax: 120, VMax: 400, VMin: 290 });
    expect(battery.points).toMatchObject({ Typ: "LITHIUM_ION", State: "CONNECTED", ChaSt: "DISCHARGING" });
    expect(bank.points).toMatchObject({
      ...temperatures,
      NStrCon: 1,
      StrVAvg: 350,
      StrAMin: -123.4,
      NCellBal: 1,
    });
    expect(bank.blocks).toMatchObject([{ StrNMod: 8, StrSt: status, StrSoC: 61.5, StrCellVMax: 3.095 }]);
    expect(string.points).toMatchObject({ ...extremes, ...temperatures, ...charge, St: status });
    expect(string.points.ConSt).toEqual(["CONTACTOR_0", "CONTACTOR_2"]);
    expect(string.blocks[1]).toMatchObject({
      ModNCell: 12,
      ModSoC: 62,
      ModCellVMax: 3.023,
      ModCellTmpMin: 21.2,
    });
    expect(second.points).toMatchObject({ ...module, ModIdx: 2, V: 36.21, NCellBal: 1 });
    expect(second.blocks[1]).toEqual({ CellV: 3.013, CellTmp: 21.3, CellSt: ["CELL_IS_BALANCING"] });
  });

  it.each([
    ["cell-overvoltage", "critical", "OVER_VOLT_ALARM", "OUTSIDE_VOLTAGE_RANGE"],
    ["cell-empty", "warning", "UNDER_VOLT_WARNING", "NO_FAILURE"],
    ["overtemperature", "critical", "OVER_TEMP_ALARM", "STRING_FAULT"],
    ["too-cold-to-charge", "warning", "UNDER_TEMP_WARNING", "NO_FAILURE"],
    ["charge-overcurrent", "critical", "OVER_CHARGE_CURRENT_ALARM", "STRING_FAULT"],
    ["short-circuit", "critical", "OVER_DISCHARGE_CURRENT_ALARM", "STRING_FAULT"],
    ["cell-spread", "warning", "VOLTAGE_IMBALANCE_WARNING", "NO_FAILURE"],
    ["positive-welded", "critical", "CONTACTOR_ERROR", "CONTACTOR_FAILURE"],
    ["precharge-too-slow", "critical", "CONTACTOR_ERROR", "PRECHARGE_FAILURE"],
    ["insulation-low", "warning", "GROUND_FAULT", "NO_FAILURE"],
    ["interlock-open", "critical", "OPEN_DOOR_ERROR", "STRING_FAULT"],
    ["emergency-stop", "critical", "OTHER_ALARM", "BUTTON_PUSHED"],
    ["bus-off", "critical", "COMMUNICATION_ERROR", "STRING_FAULT"],
    ["crc-errors", "warning", "OTHER_WARNING", "NO_FAILURE"],
  ])("shows %s", (code, severity, event, ConFail) => {
    const pack = loadPack("ess");
    const [, battery, , string] = chainOf(
      pack,
      stateOf(pack, { faults: [Fault.create({ code, severity })] }),
    );
    expect(battery.points).toMatchObject({
      Evt1: [event],
      State: severity === "critical" ? "FAULT" : "CONNECTED",
    });
    expect(string.points).toMatchObject({ Evt1: [event], ConFail });
  });

  it.each(PACKS)("scales %s so that its limits fit with three digits, and worse saturates", (name) => {
    const pack = loadPack(name);
    const { packMaxV, shortCircuitA } = pack.limits;
    const { V, A, W, WHRtg } = chainOf(
      pack,
      stateOf(pack, { voltageV: packMaxV, currentA: -shortCircuitA }),
    )[1].points;
    for (const ratio of [V / packMaxV, -A / shortCircuitA, -W / packMaxV / shortCircuitA])
      expect(ratio).toBeCloseTo(1, 3);
    expect(WHRtg).toBe({ ev: 34_560, ess: 14_336, ups: 307_200 }[name]);
    const beyond = chainOf(pack, stateOf(pack, { voltageV: 1e6, currentA: -1e6 }))[1].points;
    expect([beyond.V > packMaxV, beyond.A < -shortCircuitA]).toEqual([true, true]);
  });

  it("says not implemented for all that is unknown or stale", () => {
    const pack = loadPack("ess");
    const staleParts = ["hv", "cells", "thermal", "soc", "balancing", "supervisor"];
    const chain = chainOf(pack, stateOf(pack, { staleParts }));
    expect(chain).toEqual(chainOf(pack, undefined));
    const shown = chain
      .slice(1)
      .flatMap(({ points, blocks }) => [points, ...blocks].flatMap(Object.entries))
      .filter(([name, value]) => value !== undefined && !/_SF$|Evt(2|Vnd)/.test(name));
    const fromThePackFile =
      "AHRtg WHRtg WChaRteMax WDisChaRteMax SoCMax SoCMin LocRemCtl AlmRst Typ NStr StrNMod Idx NMod ModNCell StrIdx ModIdx NCell";
    expect(shown.map(([name]) => name).join(" ")).toBe(fromThePackFile);
  });
});

it("sorts only codes that are diagnoses into conditions", () => {
  const known = DIAGNOSES.map(({ code }) => code);
  expect(
    Object.values(CODES_OF_CONDITION)
      .flat()
      .filter((code) => !known.includes(code)),
  ).toEqual([]);
});
