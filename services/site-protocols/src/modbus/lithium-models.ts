import type { CellValues } from "@cellwarden/view";
import { connectionFailure, eventBits, isConnected } from "../battery-states.ts";
import { type Known, type Snapshot, stringsIn } from "../snapshot.ts";
import {
  countBalancing,
  depthOf,
  extremeString,
  fromOne,
  meanCellV,
  moduleNumber,
  modulesOf,
  spreadOf,
} from "./cell-groups.ts";
import {
  bitfield32,
  enum16,
  int16,
  type Model,
  PAD,
  type Points,
  string,
  sunssf,
  uint16,
  uint32,
} from "./points.ts";
import { CELSIUS, PERCENT, scalesOf } from "./scales.ts";

const STRING_ENABLED = 0;
const CONTACTOR_CLOSED = 1;
const CELL_IS_BALANCING = 0;

/** SunSpec repeats runs of points from model to model, under a prefix. */
function prefixed(prefix: string, points: Points): Points {
  return Object.fromEntries(Object.entries(points).map(([name, point]) => [prefix + name, point]));
}

function stringStatus(snapshot: Snapshot): Points {
  const failure = connectionFailure(snapshot);
  const bits = [
    ...(failure === 0 ? [STRING_ENABLED] : []),
    ...(isConnected(snapshot) ? [CONTACTOR_CLOSED] : []),
  ];
  return { St: bitfield32(snapshot.status && bits), ConFail: enum16(failure) };
}

function stringExtremes(snapshot: Snapshot, cellScale: number): Points {
  const { pack, cells } = snapshot;
  const temperatures = spreadOf(cells.map((cell) => cell.temperatureC));
  return {
    CellVMax: uint16(snapshot.cellMaxV, cellScale),
    CellVMaxMod: uint16(moduleNumber(pack, snapshot.cellMaxIndex)),
    CellVMin: uint16(snapshot.cellMinV, cellScale),
    CellVMinMod: uint16(moduleNumber(pack, snapshot.cellMinIndex)),
    CellVAvg: uint16(meanCellV(snapshot), cellScale),
    ModTmpMax: int16(snapshot.temperatureMaxC, CELSIUS),
    ModTmpMaxMod: uint16(moduleNumber(pack, temperatures.maxAt)),
    ModTmpMin: int16(snapshot.temperatureMinC, CELSIUS),
    ModTmpMinMod: uint16(moduleNumber(pack, temperatures.minAt)),
    ModTmpAvg: int16(snapshot.temperatureMeanC, CELSIUS),
  };
}

/** Contactors 0 to 2 are the negative, the precharge and the positive one. */
function stringEvents(snapshot: Snapshot): Points {
  const feedback = snapshot.status?.feedback;
  const closed = feedback && [feedback.negative, feedback.precharge, feedback.positive];
  return {
    ConSt: bitfield32(closed?.flatMap((isClosed, bit) => (isClosed ? bit : []))),
    Evt1: bitfield32(eventBits(snapshot)),
    Evt2: bitfield32([]),
    EvtVnd1: bitfield32([]),
    EvtVnd2: bitfield32([]),
    SetEna: enum16(),
    SetCon: enum16(),
  };
}

function moduleExtremes(cells: readonly CellValues[], cellScale: number): Points {
  const voltages = spreadOf(cells.map((cell) => cell.voltageV));
  const temperatures = spreadOf(cells.map((cell) => cell.temperatureC));
  return {
    CellVMax: uint16(voltages.max, cellScale),
    CellVMaxCell: uint16(fromOne(voltages.maxAt)),
    CellVMin: uint16(voltages.min, cellScale),
    CellVMinCell: uint16(fromOne(voltages.minAt)),
    CellVAvg: uint16(voltages.mean, cellScale),
    CellTmpMax: int16(temperatures.max, CELSIUS),
    CellTmpMaxCell: uint16(fromOne(temperatures.maxAt)),
    CellTmpMin: int16(temperatures.min, CELSIUS),
    CellTmpMinCell: uint16(fromOne(temperatures.minAt)),
    CellTmpAvg: int16(temperatures.mean, CELSIUS),
  };
}

function moduleTemperature(snapshot: Snapshot, end: "min" | "max"): Points {
  const { value, string, number } = extremeString(snapshot, end, (each) =>
    end === "min" ? each.temperatureMinC : each.temperatureMaxC,
  );
  const cell = spreadOf(string?.cells.map(({ temperatureC }) => temperatureC) ?? [])[`${end}At`];
  return {
    "": int16(value, CELSIUS),
    Str: uint16(number),
    Mod: uint16(string && moduleNumber(string.pack, cell)),
  };
}

export function bankModel(snapshot: Snapshot): Model {
  const strings = stringsIn(snapshot);
  const scale = scalesOf(snapshot.pack);
  const acrossStrings = (
    read: (string: Snapshot) => Known,
    pointOf: (value: Known) => Points[string],
  ): Points => {
    const [highest, lowest] = [extremeString(snapshot, "max", read), extremeString(snapshot, "min", read)];
    return {
      Max: pointOf(highest.value),
      MaxStr: uint16(highest.number),
      Min: pointOf(lowest.value),
      MinStr: uint16(lowest.number),
      Avg: pointOf(spreadOf(strings.flatMap((string) => read(string) ?? [])).mean),
    };
  };
  const bank = {
    NStr: uint16(strings.length),
    NStrCon: uint16(snapshot.status && strings.filter(isConnected).length),
    ...prefixed("ModTmpMax", moduleTemperature(snapshot, "max")),
    ...prefixed("ModTmpMin", moduleTemperature(snapshot, "min")),
    ModTmpAvg: int16(snapshot.temperatureMeanC, CELSIUS),
    ...prefixed(
      "StrV",
      acrossStrings(
        (string) => string.packVoltageV,
        (value) => uint16(value, scale.packV),
      ),
    ),
    ...prefixed(
      "StrA",
      acrossStrings(
        (string) => string.currentA,
        (value) => int16(value, scale.currentA),
      ),
    ),
    NCellBal: uint16(countBalancing(strings.flatMap(({ cells }) => cells))),
    CellV_SF: sunssf(scale.cellV),
    ModTmp_SF: sunssf(CELSIUS),
    A_SF: sunssf(scale.currentA),
    SoH_SF: sunssf(PERCENT),
    SoC_SF: sunssf(PERCENT),
    V_SF: sunssf(scale.packV),
  };
  const blockOf = (string: Snapshot): Points => ({
    ...prefixed("Str", {
      NMod: uint16(modulesOf(string).length),
      ...stringStatus(string),
      SoC: uint16(string.socPercent, PERCENT),
      SoH: uint16(string.healthPercent, PERCENT),
      A: int16(string.currentA, scale.currentA),
      ...stringExtremes(string, scale.cellV),
      // 1 is a fault, the only reason for which a string is ever disabled.
      DisRsn: enum16(string.status && Number(connectionFailure(string) !== 0)),
      ...stringEvents(string),
    }),
    Pad1: PAD,
    Pad2: PAD,
  });
  return { id: 803, blocks: [bank, ...strings.map(blockOf)] };
}

export function stringModel(snapshot: Snapshot, index: number): Model {
  const scale = scalesOf(snapshot.pack);
  const modules = modulesOf(snapshot);
  const fixed = {
    Idx: uint16(fromOne(index)),
    NMod: uint16(modules.length),
    ...stringStatus(snapshot),
    NCellBal: uint16(countBalancing(snapshot.cells)),
    SoC: uint16(snapshot.socPercent, PERCENT),
    DoD: uint16(depthOf(snapshot.socPercent), PERCENT),
    NCyc: uint32(),
    SoH: uint16(snapshot.healthPercent, PERCENT),
    A: int16(snapshot.currentA, scale.currentA),
    V: uint16(snapshot.packVoltageV, scale.packV),
    ...stringExtremes(snapshot, scale.cellV),
    Pad1: PAD,
    ...stringEvents(snapshot),
    SoC_SF: sunssf(PERCENT),
    SoH_SF: sunssf(PERCENT),
    DoD_SF: sunssf(PERCENT),
    A_SF: sunssf(scale.currentA),
    V_SF: sunssf(scale.packV),
    CellV_SF: sunssf(scale.cellV),
    ModTmp_SF: sunssf(CELSIUS),
    Pad2: PAD,
    Pad3: PAD,
    Pad4: PAD,
  };
  const blockOf = (cells: readonly CellValues[]): Points => ({
    ModNCell: uint16(cells.length),
    ModSoC: uint16(spreadOf(cells.map((cell) => cell.socPercent)).mean, PERCENT),
    ModSoH: uint16(),
    ...prefixed("Mod", moduleExtremes(cells, scale.cellV)),
    Pad5: PAD,
    Pad6: PAD,
    Pad7: PAD,
  });
  return { id: 804, blocks: [fixed, ...modules.map(blockOf)] };
}

export function moduleModels(snapshot: Snapshot, stringIndex: number): Model[] {
  const scale = scalesOf(snapshot.pack);
  const blockOf = ({ voltageV, temperatureC, isBalancing }: CellValues): Points => ({
    CellV: uint16(voltageV, scale.cellV),
    CellTmp: int16(temperatureC, CELSIUS),
    CellSt: isBalancing === undefined ? bitfield32() : bitfield32(isBalancing ? [CELL_IS_BALANCING] : []),
  });
  return modulesOf(snapshot).map((cells, module) => {
    const socPercent = spreadOf(cells.map((cell) => cell.socPercent)).mean;
    const meanV = spreadOf(cells.map((cell) => cell.voltageV)).mean;
    const fixed = {
      StrIdx: uint16(fromOne(stringIndex)),
      ModIdx: uint16(fromOne(module)),
      NCell: uint16(cells.length),
      SoC: uint16(socPercent, PERCENT),
      DoD: uint16(depthOf(socPercent), PERCENT),
      SoH: uint16(),
      NCyc: uint32(),
      V: uint16(meanV && meanV * cells.length, scale.moduleV),
      ...moduleExtremes(cells, scale.cellV),
      NCellBal: uint16(countBalancing(cells)),
      SN: string(16),
      SoC_SF: sunssf(PERCENT),
      SoH_SF: sunssf(PERCENT),
      DoD_SF: sunssf(PERCENT),
      V_SF: sunssf(scale.moduleV),
      CellV_SF: sunssf(scale.cellV),
      Tmp_SF: sunssf(CELSIUS),
    };
    return { id: 805, blocks: [fixed, ...cells.map(blockOf)] };
  });
}
