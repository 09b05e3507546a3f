import { packInfo } from "@cellwarden/config";
import { bankState, batteryType, chargeStatus, eventBits } from "../battery-states.ts";
import { MAKER, VERSION } from "../release.ts";
import type { Snapshot } from "../snapshot.ts";
import { depthOf, extremeString, meanCellV, moduleNumber } from "./cell-groups.ts";
import { bitfield32, enum16, int16, type Model, PAD, string, sunssf, uint16, uint32 } from "./points.ts";
import { PERCENT, scalesOf } from "./scales.ts";

const LOCAL_CONTROL = 1;
const HEARTBEAT_WRAP = 0xffff;

export function commonModel({ pack }: Snapshot, unitId: number): Model {
  const points = {
    Mn: string(16, MAKER),
    Md: string(16, pack.name),
    Opt: string(8, pack.cells.chemistry),
    Vr: string(8, VERSION),
    SN: string(16, pack.id),
    DA: uint16(unitId),
    Pad: PAD,
  };
  return { id: 1, blocks: [points] };
}

export function batteryModel(snapshot: Snapshot): Model {
  const { pack, status, packVoltageV, currentA, powerW, cellMinV, cellMaxV, socPercent } = snapshot;
  const { cells, limits } = pack;
  const { nominalVoltageV } = packInfo(pack);
  const scale = scalesOf(pack);
  const highest = extremeString(snapshot, "max", (each) => each.cellMaxV);
  const lowest = extremeString(snapshot, "min", (each) => each.cellMinV);
  const points = {
    AHRtg: uint16(cells.capacityAh, scale.ah),
    WHRtg: uint16(cells.capacityAh * nominalVoltageV, scale.wh),
    WChaRteMax: uint16(limits.chargeCurrentA * nominalVoltageV, scale.ratedW),
    WDisChaRteMax: uint16(limits.dischargeCurrentA * nominalVoltageV, scale.ratedW),
    DisChaRte: uint16(),
    SoCMax: uint16(limits.socMaxPercent, PERCENT),
    SoCMin: uint16(limits.socMinPercent, PERCENT),
    SocRsvMax: uint16(),
    SoCRsvMin: uint16(),
    SoC: uint16(socPercent, PERCENT),
    DoD: uint16(depthOf(socPercent), PERCENT),
    SoH: uint16(snapshot.healthPercent, PERCENT),
    NCyc: uint32(),
    ChaSt: enum16(chargeStatus(snapshot)),
    LocRemCtl: enum16(LOCAL_CONTROL),
    // The heartbeat is the supervisor's clock, so it stops when the supervisor does.
    Hb: uint16(status && Math.floor(status.stampS) % HEARTBEAT_WRAP),
    CtrlHb: uint16(),
    AlmRst: uint16(0),
    Typ: enum16(batteryType(pack)),
    State: enum16(bankState(snapshot)),
    StateVnd: enum16(),
    WarrDt: uint32(),
    Evt1: bitfield32(eventBits(snapshot)),
    Evt2: bitfield32([]),
    EvtVnd1: bitfield32([]),
    EvtVnd2: bitfield32([]),
    V: uint16(packVoltageV, scale.packV),
    VMax: uint16(status?.limits.chargeVoltageV, scale.packV),
    VMin: uint16(status?.limits.dischargeVoltageV, scale.packV),
    CellVMax: uint16(cellMaxV, scale.cellV),
    CellVMaxStr: uint16(highest.number),
    CellVMaxMod: uint16(moduleNumber(highest.string?.pack ?? pack, highest.string?.cellMaxIndex)),
    CellVMin: uint16(cellMinV, scale.cellV),
    CellVMinStr: uint16(lowest.number),
    CellVMinMod: uint16(moduleNumber(lowest.string?.pack ?? pack, lowest.string?.cellMinIndex)),
    CellVAvg: uint16(meanCellV(snapshot), scale.cellV),
    A: int16(currentA, scale.currentA),
    AChaMax: uint16(status?.limits.charge.currentA, scale.limitA),
    ADisChaMax: uint16(status?.limits.discharge.currentA, scale.limitA),
    W: int16(powerW, scale.powerW),
    ReqInvState: enum16(),
    ReqW: int16(),
    SetOp: enum16(),
    SetInvState: enum16(),
    AHRtg_SF: sunssf(scale.ah),
    WHRtg_SF: sunssf(scale.wh),
    WChaDisChaMax_SF: sunssf(scale.ratedW),
    DisChaRte_SF: sunssf(),
    SoC_SF: sunssf(PERCENT),
    DoD_SF: sunssf(PERCENT),
    SoH_SF: sunssf(PERCENT),
    V_SF: sunssf(scale.packV),
    CellV_SF: sunssf(scale.cellV),
    A_SF: sunssf(scale.currentA),
    AMax_SF: sunssf(scale.limitA),
    W_SF: sunssf(scale.powerW),
  };
  return { id: 802, blocks: [points] };
}
