import type { Fault } from "@cellwarden/proto";

/** The site protocols have fewer alarms than the supervisor has fault codes. A code not listed is `other`. */
export const CODES_OF_CONDITION = {
  "high-voltage": ["cell-full", "cell-overvoltage", "pack-overvoltage", "hv-comparator-tripped"],
  "low-voltage": ["cell-empty", "cell-undervoltage", "cell-dead", "recovery-failed", "pack-undervoltage"],
  imbalance: ["cell-spread", "string-underloaded"],
  hot: ["too-hot-to-discharge", "overtemperature", "thermal-runaway", "hot-spot"],
  cold: ["too-cold-to-discharge", "discharge-undertemperature"],
  "hot-charging": ["too-hot-to-charge", "charge-overtemperature"],
  "cold-charging": ["too-cold-to-charge", "charge-undertemperature"],
  "charge-current": ["charge-overcurrent", "charge-limit-ignored"],
  "discharge-current": ["discharge-overcurrent", "discharge-limit-ignored"],
  "short-circuit": ["short-circuit", "link-shorted"],
  contactor: [
    ...["negative", "precharge", "positive"].flatMap((name) => [`${name}-welded`, `${name}-stuck-open`]),
    "current-while-open",
    "opened-above-break-rating",
    "link-mismatch",
    "bank-hazard",
  ],
  precharge: ["precharge-too-slow", "precharge-too-fast", "link-held"],
  interlock: ["interlock-open"],
  "emergency-stop": ["emergency-stop", "bank-stopped"],
  insulation: ["insulation-low", "insulation-fault"],
  "worn-cell": ["resistance-high", "resistance-fault", "cell-drifting"],
  communication: [
    "measurements-stale",
    "cells-stale",
    "temperatures-stale",
    "controller-stale",
    "lease-lapsed",
    "gateway-stalled",
    "bus-off",
    "service-lost",
    "bank-lost",
    "data-missing",
    "inverter-silent",
    "pack-limit-stale",
    "pack-bms-lost",
    "device-not-set-up",
    "second-sensor-lost",
  ],
} as const satisfies Record<string, readonly string[]>;

export type Condition = keyof typeof CODES_OF_CONDITION | "other";

const CONDITION_OF_CODE = new Map(
  Object.entries(CODES_OF_CONDITION).flatMap(([condition, codes]) =>
    codes.map((code): [string, Condition] => [code, condition as Condition]),
  ),
);

/** The conditions of the active faults of the given severities. */
export function conditionsOf(faults: readonly Fault[], ...severities: Fault["severity"][]): Condition[] {
  return faults
    .filter(({ severity }) => severities.includes(severity))
    .map(({ code }) => CONDITION_OF_CODE.get(code) ?? "other");
}
