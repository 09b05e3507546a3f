import type { Measurements } from "../measurements.ts";
import type { Check, Diagnosis } from "./diagnosis.ts";
import { above, below } from "./threshold.ts";

// A limit first blocks the current. Only this far beyond it do the contactors open.
const CRITICAL_MARGIN_C = 5;

const hottest = {
  name: "the hottest sensor",
  unit: "°C",
  value: (measurements: Measurements) => measurements.maxC,
  index: (measurements: Measurements) => measurements.hottestCell,
  hysteresis: 2,
} as const;

const coldest = {
  name: "the coldest sensor",
  unit: "°C",
  value: (measurements: Measurements) => measurements.minC,
  hysteresis: 2,
} as const;

const debounced = { source: "temperatures", debounceS: 2 } as const;
const critical = { ...debounced, severity: "critical", reaction: "open", latches: true } as const;
// The balancer charges cells too, and resistance means little at such temperatures.
const warning = { ...debounced, severity: "warning", inhibits: ["balancer", "impedance"] } as const;

/**
 * Keeps the fault active while a thermistor has failed, since the heat may have destroyed the sensor that showed it.
 */
function heldWhileSensorFailed(check: Check): Check {
  return (measurements, isActive, control) => {
    const result = check(measurements, isActive, control);
    const hasFailedSensor =
      isActive && measurements.findings.thermal?.some(({ code }) => code.startsWith("thermistor-"));
    return result === false && hasFailedSensor ? undefined : result;
  };
}

export const TEMPERATURE: readonly Diagnosis[] = [
  {
    ...warning,
    number: 10,
    code: "too-hot-to-charge",
    reaction: "block-charge",
    when: "a sensor is above `chargeMaxC`; ends 2 °C lower",
    summary: "The pack is too hot to charge",
    advice: "Let it cool, and check the cooling.",
    check: above({ ...hottest, limit: (limits) => limits.chargeMaxC }),
  },
  {
    ...critical,
    number: 11,
    code: "charge-overtemperature",
    when: "a sensor is 5 °C above `chargeMaxC` while the pack charges",
    summary: "The pack was charged while too hot",
    advice: "Find out why the charger did not stop.",
    check: above({ ...hottest, limit: (limits) => limits.chargeMaxC + CRITICAL_MARGIN_C, during: "charge" }),
  },
  {
    ...warning,
    number: 12,
    code: "too-cold-to-charge",
    reaction: "block-charge",
    when: "a sensor is below `chargeMinC`; ends 2 °C higher",
    summary: "The pack is too cold to charge",
    advice: "Warm it first.",
    check: below({ ...coldest, limit: (limits) => limits.chargeMinC }),
  },
  {
    ...critical,
    number: 13,
    code: "charge-undertemperature",
    when: "a sensor is 5 °C below `chargeMinC` while the pack charges",
    summary: "The pack was charged while too cold",
    advice:
      "Find out why the charger did not stop. Cold charging can plate lithium, so have the pack checked.",
    check: below({ ...coldest, limit: (limits) => limits.chargeMinC - CRITICAL_MARGIN_C, during: "charge" }),
  },
  {
    ...warning,
    number: 14,
    code: "too-hot-to-discharge",
    reaction: "block-discharge",
    when: "a sensor is above `dischargeMaxC`; ends 2 °C lower",
    summary: "The pack is too hot to discharge",
    advice: "Let it cool, and check the cooling.",
    check: above({ ...hottest, limit: (limits) => limits.dischargeMaxC }),
  },
  {
    ...critical,
    number: 15,
    code: "overtemperature",
    when: "a sensor is 5 °C above `dischargeMaxC`; ends 2 °C lower, once every thermistor works",
    summary: "The pack is dangerously hot",
    advice: "Keep clear until it cools, then inspect the cell and the cooling.",
    check: heldWhileSensorFailed(
      above({ ...hottest, limit: (limits) => limits.dischargeMaxC + CRITICAL_MARGIN_C }),
    ),
  },
  {
    ...warning,
    number: 16,
    code: "too-cold-to-discharge",
    reaction: "block-discharge",
    when: "a sensor is below `dischargeMinC`; ends 2 °C higher",
    summary: "The pack is too cold to discharge",
    advice: "Warm it first.",
    check: below({ ...coldest, limit: (limits) => limits.dischargeMinC }),
  },
  {
    ...critical,
    number: 17,
    code: "discharge-undertemperature",
    when: "a sensor is 5 °C below `dischargeMinC` while the pack discharges",
    summary: "The pack was discharged while too cold",
    advice: "Find out why the load did not stop.",
    check: below({
      ...coldest,
      limit: (limits) => limits.dischargeMinC - CRITICAL_MARGIN_C,
      during: "discharge",
    }),
  },
];
