import { type InverterSettings, type Pack, packInfo } from "@cellwarden/config";
import type { Condition } from "../conditions.ts";
import {
  chargeSignals,
  type InverterProtocol,
  type InverterValues,
  limitSignals,
  type Messages,
  nameSignals,
  writeFrames,
} from "./protocol.ts";

const WANTS = { state: 0, identity: 2 };
const STATE = { charging: 1, discharging: 2, "at-rest": 3 };
const FORBIDDEN = 0xaa;
const OTHER_FAULT = 0x80;

const BIT_OF_CONDITION: Partial<Record<Condition, number>> = {
  "low-voltage": 0,
  "high-voltage": 1,
  "cold-charging": 4,
  "hot-charging": 5,
  cold: 6,
  hot: 7,
  "charge-current": 8,
  "discharge-current": 9,
  "short-circuit": 9,
};

function bitsOf(conditions: readonly Condition[]): number {
  const bits = conditions.flatMap((condition) => BIT_OF_CONDITION[condition] ?? []);
  return bits.reduce((mask, bit) => mask | (1 << bit), 0);
}

/** Pylontech's high-voltage protocol, in which the battery speaks only when it is asked. */
export function pylontechHv(pack: Pack, settings: InverterSettings): InverterProtocol {
  return {
    send: () => [],
    answer({ data: [wanted] }, values, timeS) {
      if (wanted !== WANTS.state && wanted !== WANTS.identity) return [];
      const messages = wanted === WANTS.state ? stateOf(pack, settings, values) : identityOf(pack);
      return writeFrames(settings, messages, timeS).map((frame) => ({
        ...frame,
        id: frame.id + settings.address,
      }));
    },
  };
}

function stateOf(
  { cells }: Pack,
  { dischargeLimitSign }: InverterSettings,
  values: InverterValues,
): Messages {
  const { told, limits, pack, flow = "at-rest", temperatureC, alarms, warnings } = values;
  const { cellMaxV, cellMinV, cellMaxIndex = 0, cellMinIndex = 0 } = pack;
  const temperatures = { Highest: temperatureC, Lowest: pack.temperatureMinC ?? temperatureC };
  // The pack's modules are not measured by themselves, so each is given as the mean.
  const moduleV = pack.packVoltageV && (pack.packVoltageV * cells.perModule) / cells.inSeries;
  return {
    Limits: {
      ...limitSignals(told),
      DischargeCurrent: (dischargeLimitSign === "negative" ? -1 : 1) * told.dischargeA,
    },
    Prohibitions: {
      Charge: limits.chargeA > 0 ? 0 : FORBIDDEN,
      Discharge: limits.dischargeA > 0 ? 0 : FORBIDDEN,
    },
    Measurements: {
      Voltage: pack.packVoltageV,
      Current: pack.currentA,
      Temperature: temperatureC,
      ...chargeSignals(pack),
    },
    CellVoltages: {
      Highest: cellMaxV,
      Lowest: cellMinV,
      HighestNumber: cellMaxIndex,
      LowestNumber: cellMinIndex,
    },
    CellTemperatures: temperatures,
    Status: {
      State: STATE[flow],
      ChargeNow: values.needsChargeNow,
      Faults: alarms.some((condition) => BIT_OF_CONDITION[condition] === undefined) ? OTHER_FAULT : 0,
      Alarms: bitsOf(warnings),
      Protections: bitsOf(alarms),
    },
    ModuleVoltages: { Highest: moduleV, Lowest: moduleV },
    ModuleTemperatures: temperatures,
    MoreFaults: {},
  };
}

function identityOf(pack: Pack): Messages {
  const { inSeries, perModule, capacityAh } = pack.cells;
  return {
    Versions: { Hardware: 1 },
    Layout: {
      Cells: inSeries,
      Modules: Math.ceil(inSeries / perModule),
      CellsPerModule: perModule,
      Voltage: packInfo(pack).nominalVoltageV,
      Capacity: capacityAh,
    },
    // Inverters choose their battery driver by this name.
    Name: nameSignals("PYLONTEC"),
    NameEnd: nameSignals("H".padEnd(8, "\0")),
  };
}
