import {
  asStale,
  BridgeStatus,
  faulty,
  HvState,
  PackInfo,
  PackState,
  SocState,
  ThermalState,
  UNKNOWN,
  valid,
} from "@cellwarden/proto";
import { describe, expect, it } from "vitest";
import { CATALOGUE, QUANTITIES } from "./catalogue.ts";
import { cellsOf } from "./cells.ts";
import { LatestMessages } from "./latest-messages.ts";
import { nearestSensors } from "./nearest-sensor.ts";
import { valuesOf, viewOf } from "./pack-view.ts";
import { sampleOf } from "./quantity.ts";
import { UNITS } from "./units.ts";

const pack = PackInfo.create({ capacityAh: 200, cellsInSeries: 9, cellsPerModule: 3 });
const stateOf = (parts: object) => PackState.create({ pack, ...parts });
const charges = (socPercent, reportedSocPercent, staleParts = []) =>
  stateOf({ soc: SocState.create({ socPercent }), hv: HvState.create({ reportedSocPercent }), staleParts });
const [ESTIMATE, REPORTED] = [valid(61, 0, 2), valid(58, 0)];

it("knows nothing of a pack that has not been heard", () => {
  const view = viewOf(stateOf({}));
  expect(new Set(Object.values(view.readings).map(({ quality }) => quality))).toEqual(new Set(["unknown"]));
  expect(view.flow).toBeUndefined();
});

it("ends each quantity's name in its unit", () => {
  expect(QUANTITIES.filter(({ name, unit }) => !name.endsWith(UNITS[unit].suffix))).toEqual([]);
});

describe("the charge", () => {
  it.each([
    [ESTIMATE, REPORTED, [], { ...ESTIMATE, origin: "estimated" }],
    [valid(61, 0, 5), REPORTED, [], { ...REPORTED, origin: "reported" }],
    [valid(61, 0, 30), UNKNOWN, [], { ...valid(61, 0, 30), origin: "estimated" }],
    [valid(61, 0, 30), REPORTED, ["hv"], { ...valid(61, 0, 30), origin: "estimated" }],
    [ESTIMATE, REPORTED, ["soc"], { ...REPORTED, origin: "reported" }],
    [UNKNOWN, REPORTED, [], { ...REPORTED, origin: "reported" }],
    [asStale(ESTIMATE), REPORTED, [], { ...REPORTED, origin: "reported" }],
    [ESTIMATE, REPORTED, ["soc", "hv"], { ...asStale(ESTIMATE), origin: "estimated" }],
    [UNKNOWN, REPORTED, ["hv"], { ...asStale(REPORTED), origin: "reported" }],
    [ESTIMATE, UNKNOWN, ["soc"], { ...asStale(ESTIMATE), origin: "estimated" }],
  ])(
    "is the one of better quality, and then the one with the tighter bound (%#)",
    (estimate, reported, silent, shown) => {
      expect(viewOf(charges(estimate, reported, silent)).readings.socPercent).toEqual(shown);
    },
  );

  it("is recorded only from the source that is shown", () => {
    const samples = (silent: string[]) =>
      ["soc", "hv"].map(
        (part) => sampleOf(CATALOGUE.socPercent, charges(ESTIMATE, REPORTED, silent), part)?.value,
      );
    expect(samples([])).toEqual([61, undefined]);
    expect(samples(["soc"])).toEqual([undefined, 58]);
  });
});

it("is at rest up to C/100 either way", () => {
  const flowAt = (currentA) => viewOf(stateOf({ hv: HvState.create({ currentA }) })).flow;
  const flows = [-2.01, -2, 2, 2.01].map((currentA) => flowAt(valid(currentA, 0)));
  expect(flows).toEqual(["discharging", "at-rest", "at-rest", "charging"]);
  expect(flowAt(asStale(valid(0, 0)))).toBeUndefined();
});

it("marks a silent service's readings stale until it is heard again", () => {
  const messages = new LatestMessages(pack, 3);
  const hear = (voltageV: number, atS: number) =>
    messages.hear("hv", HvState.create({ packVoltageV: valid(voltageV, 0) }), atS);
  hear(50, 10);
  messages.hear("bridge", BridgeStatus.create({ pack: { ...pack, name: "Renamed" } }), 12);
  expect(valuesOf(viewOf(messages.stateAt(13, 0))).packVoltageV).toBe(50);
  expect(messages.stateAt(13.1, 0)).toMatchObject({
    pack: { name: "Renamed" },
    staleParts: ["hv"],
    hv: { packVoltageV: { quality: "stale", value: 50 } },
  });
  hear(51, 14);
  expect(messages.stateAt(14, 0).staleParts).toEqual([]);
  expect(messages.stateAt(20, 0).hv.packVoltageV).toMatchObject({ quality: "stale", value: 51 });
});

describe("a cell's temperature", () => {
  const thermal = ThermalState.create({
    sensorCells: [0, 2, 3, 5, 5],
    temperaturesC: [valid(20, 0), valid(22, 0), faulty(0), valid(26, 0), valid(25, 0)],
  });

  it("comes from the nearest working sensor in its module", () => {
    const temperaturesC = (staleParts: string[]) =>
      cellsOf(stateOf({ thermal, staleParts })).map((cell) => cell.temperatureC);
    expect(temperaturesC([])).toEqual([20, 20, 22, 26, 26, 26, undefined, undefined, undefined]);
    expect(temperaturesC(["thermal"])).toEqual(Array(9).fill(undefined));
  });

  it("has a stand-in from another module when its own has no sensor", () => {
    expect(nearestSensors(thermal, 3)(8)).toEqual({ temperatureC: 26, isInModule: false });
  });
});
