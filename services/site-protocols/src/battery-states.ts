// A pack in the terms of SunSpec's battery model, which DNP3's battery points share.
import type { Pack } from "@cellwarden/config";
import type { Phase } from "@cellwarden/proto";
import { type Condition, conditionsOf } from "./conditions.ts";
import type { Known, Snapshot } from "./snapshot.ts";

type Supervised = Pick<Snapshot, "status">;

const TYPE = { leadAcid: 1, lithiumIon: 4 };
export const STATE = { disconnected: 1, initializing: 2, connected: 3, suspending: 6, fault: 99 };
const CHARGE_STATUS = { off: 1, empty: 2, discharging: 3, charging: 4, full: 5, holding: 6 };

const STATE_OF_PHASE: Readonly<Record<Phase, Known>> = {
  unknown: undefined,
  // The breaker is another device's, and a string that is being watched is taken to be in service.
  monitoring: STATE.connected,
  open: STATE.disconnected,
  "closing-negative": STATE.initializing,
  precharging: STATE.initializing,
  resting: STATE.initializing,
  "closing-positive": STATE.initializing,
  closed: STATE.connected,
  opening: STATE.suspending,
  commissioning: STATE.initializing,
};

type EventBits = readonly [alarm: number, warning: number];

const OTHER_BITS: EventBits = [25, 26];
const EVENT_BITS: Partial<Record<Condition, EventBits>> = {
  communication: [0, 0],
  hot: [1, 2],
  "hot-charging": [1, 2],
  cold: [3, 4],
  "cold-charging": [3, 4],
  "charge-current": [5, 6],
  "discharge-current": [7, 8],
  "short-circuit": [7, 8],
  "high-voltage": [9, 10],
  "low-voltage": [11, 12],
  imbalance: [17, 17],
  contactor: [20, 20],
  precharge: [20, 20],
  insulation: [22, 22],
  interlock: [23, 23],
};

const STRING_FAULT = 8;
const CONNECTION_FAILURES: Partial<Record<Condition, number>> = {
  "emergency-stop": 1,
  insulation: 2,
  "high-voltage": 3,
  "low-voltage": 3,
  contactor: 6,
  precharge: 7,
};

export function batteryType({ cells }: Pack): number {
  return cells.chemistry === "lead-acid" ? TYPE.leadAcid : TYPE.lithiumIon;
}

export function bankState({ status }: Supervised): Known {
  if (!status) return undefined;
  return conditionsOf(status.faults, "critical").length > 0 ? STATE.fault : STATE_OF_PHASE[status.phase];
}

export function isConnected({ status }: Supervised): boolean | undefined {
  return status && ["monitoring", "closed", "opening"].includes(status.phase);
}

export function chargeStatus(snapshot: Snapshot): Known {
  const { pack, status, flow, socPercent } = snapshot;
  if (!status || flow === undefined) return undefined;
  if (!isConnected(snapshot)) return CHARGE_STATUS.off;
  if (flow !== "at-rest") return CHARGE_STATUS[flow];
  if (socPercent === undefined) return CHARGE_STATUS.holding;
  if (Math.round(socPercent) >= pack.limits.socMaxPercent) return CHARGE_STATUS.full;
  return Math.round(socPercent) <= pack.limits.socMinPercent ? CHARGE_STATUS.empty : CHARGE_STATUS.holding;
}

/** The bits of Evt1. */
export function eventBits({ status }: Supervised): number[] | undefined {
  const bitsOf = (condition: Condition): EventBits => EVENT_BITS[condition] ?? OTHER_BITS;
  return (
    status && [
      ...conditionsOf(status.faults, "critical").map((condition) => bitsOf(condition)[0]),
      ...conditionsOf(status.faults, "warning").map((condition) => bitsOf(condition)[1]),
    ]
  );
}

/** Why the string cannot connect; 0 when nothing stops it. */
export function connectionFailure({ status }: Snapshot): Known {
  if (!status) return undefined;
  const [first] = conditionsOf(status.faults, "critical");
  return first === undefined ? 0 : (CONNECTION_FAILURES[first] ?? STRING_FAULT);
}
