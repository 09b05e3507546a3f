import { loadPack, packInfo } from "@cellwarden/config";
import {
  asStale,
  CellState,
  Fault,
  faulty,
  HvState,
  PackState,
  SocState,
  SupervisorStatus,
  valid,
} from "@cellwarden/proto";
import { expect, it } from "vitest";
import { vssNames, vssSignals } from "./vss.ts";

const BRANCH = "Vehicle.Powertrain.TractionBattery.";

function signalsOf(parts: Partial<PackState>) {
  const signals = vssSignals(PackState.create({ pack: packInfo(loadPack("ev")), ...parts }), vssNames([]));
  return Object.fromEntries(signals.map((signal) => [signal.path.replace(BRANCH, ""), signal]));
}

it("knows only the ratings of a pack that has not been heard", () => {
  const known = Object.entries(signalsOf({})).filter(
    ([, { quality, number, flag }]) => quality !== "unknown" || (number ?? flag) !== undefined,
  );
  expect(known.map(([name, { number, text }]) => [name, number ?? text])).toEqual([
    ["Id", "ev"],
    ["GrossCapacity", 35],
    ["NominalVoltage", 346],
    ["MaxVoltage", 404],
  ]);
});

it("converts units, and carries each value's quality", () => {
  expect(
    signalsOf({
      hv: HvState.create({
        packVoltageV: valid(350, 1),
        currentA: asStale(valid(-100, 1)),
        reportedSocPercent: valid(60, 1),
        cellMinV: valid(3.6, 1),
        cellMinIndex: 0,
      }),
      cells: CellState.create({ voltagesV: [valid(3.6, 1), faulty(1), asStale(valid(3.7, 0))] }),
      soc: SocState.create({
        socPercent: valid(55, 1),
        usableWh: valid(18_500, 1),
        healthPercent: valid(103, 1),
      }),
      supervisor: SupervisorStatus.create({
        feedback: { negative: true, precharge: true, positive: false },
        faults: [Fault.create({ code: "interlock-open" })],
      }),
      staleParts: ["supervisor"],
    }),
  ).toMatchObject({
    CurrentPower: { number: -35_000, unit: "W", quality: "stale" },
    "StateOfCharge.Current": { number: 55 },
    "StateOfCharge.Displayed": { number: 60 },
    "StateOfCharge.CurrentEnergy": { number: 18.5, unit: "kWh" },
    StateOfHealth: { number: 100 },
    "CellVoltage.IdMin": { number: 0, quality: "valid" },
    "CellVoltage.CellVoltages": { numbers: [3.6, Number.NaN, Number.NaN], quality: "valid" },
    IsPowerConnected: { flag: false, quality: "stale" },
    IsGroundConnected: { flag: true },
    ErrorCodes: { texts: ["interlock-open"], quality: "stale" },
  });
});

it("selects by signal or branch, never by part of a name", () => {
  expect(vssNames([`${BRANCH}Id`, "Temperature.Min"])).toEqual(["Id", "Temperature.Min"]);
  expect(vssNames(["StateOfCharge"])).toHaveLength(3);
  expect(vssNames(["Vehicle.Powertrain"])).toEqual(vssNames([]));
  expect(() => vssNames(["Current"])).toThrow("no signal Current");
});
