import type { CellValues } from "@cellwarden/view";
import { connectionFailure, eventBits, isConnected } from "../battery-states.ts";
import type { Snapshot } from "../snapshot.ts";
import {
  countBalancing,
  depthOf,
  fromOne,
  meanCellV,
  moduleNumber,
  modulesOf,
  spreadOf,
  stringNumber,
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

export function bankModel(snapshot: Snapshot): Model {
  const { pack, status, cells, packVoltageV, currentA, temperatureMinC, temperatureMaxC } = snapshot;
  const scale = scalesOf(pack);
  const temperatures = spreadOf(cells.map((cell) => cell.temperatureC));
  const voltage = uint16(packVoltageV, scale.packV);
  const current = int16(currentA, scale.currentA);
  const bank = {
    NStr: uint16(1),
    NStrCon: uint16(status && Number(isConnected(snapshot))),
    ModTmpMax: int16(temperatureMaxC, CELSIUS),
    ModTmpMaxStr: uint16(stringNumber(temperatureMaxC)),
    ModTmpMaxMod: uint16(moduleNumber(pack, temperatures.maxAt)),
    ModTmpMin: int16(temperatureMinC, CELSIUS),
    ModTmpMinStr: uint16(stringNumber(temperatureMinC)),
    ModTmpMinMod: uint16(moduleNumber(pack, temperatures.minAt)),
    ModTmpAvg: int16(snapshot.temperatureMeanC, CELSIUS),
    StrVMax: voltage,
    StrVMaxStr: uint16(stringNumber(packVoltageV)),
    StrVMin: voltage,
    StrVMinStr: uint16(stringNumber(packVoltageV)),
    StrVAvg: voltage,
    StrAMax: current,
    StrAMaxStr: uint16(stringNumber(currentA)),
    StrAMin: current,
    StrAMinStr: uint16(stringNumber(currentA)),
    StrAAvg: current,
    NCellBal: uint16(countBalancing(cells)),
    CellV_SF: sunssf(scale.cellV),
    ModTmp_SF: sunssf(CELSIUS),
    A_SF: sunssf(scale.currentA),
    SoH_SF: sunssf(PERCENT),
    SoC_SF: sunssf(PERCENT),
    V_SF: sunssf(scale.packV),
  };
  const onlyString = prefixed("Str", {
    NMod: uint16(modulesOf(snapshot).length),
    ...stringStatus(snapshot),
    SoC: uint16(snapshot.socPercent, PERCENT),
    SoH: uint16(snapshot.healthPercent, PERCENT),
    A: current,
    ...stringExtremes(snapshot, scale.cellV),
    // 1 is a fault, the only reason for which a string is ever disabled.
    DisRsn: enum16(status && Number(connectionFailure(snapshot) !== 0)),
    ...stringEvents(snapshot),
  });
  return { id: 803, blocks: [bank, { ...onlyString, Pad1: PAD, Pad2: PAD }] };
}

export function stringModel(snapshot: Snapshot): Model {
  const scale = scalesOf(snapshot.pack);
  const modules = modulesOf(snapshot);
  const fixed = {
    Idx: uint16(1),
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

export function moduleModels(snapshot: Snapshot): Model[] {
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
      StrIdx: uint16(1),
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
