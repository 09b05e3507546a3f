import type { Fault, SupervisorStatus } from "@cellwarden/proto";
import { conditionsOf } from "../conditions.ts";
import type { InverterLimits } from "./inverter-limits.ts";
import type { InverterValues } from "./protocol.ts";

const PACK_STOPS = ["pack-stopped", "pack-limit-stale", "pack-blocks-charge", "pack-blocks-discharge"];

/**
 * An alarm may halt an inverter altogether, and it could then not relieve a full or an empty pack. So what another
 * maker's BMS forbids is an alarm only when no current is allowed either way.
 */
export function alarmsFor(
  status: SupervisorStatus | undefined,
  { chargeA, dischargeA }: InverterLimits,
): Pick<InverterValues, "alarms" | "warnings"> {
  if (!status) return { alarms: ["communication"], warnings: [] };
  const isStopped = chargeA === 0 && dischargeA === 0;
  const faults = status.faults.map(
    (fault): Fault =>
      isStopped && PACK_STOPS.includes(fault.code) ? { ...fault, severity: "critical" } : fault,
  );
  return { alarms: conditionsOf(faults, "critical"), warnings: conditionsOf(faults, "warning") };
}
