import { cellWith, limitOf, powerOf } from "./derived.ts";
import { hasBetterQuality, showsReportedCharge } from "./fallback.ts";
import { calculated, estimated, measured, type Output, type Quantity, reported } from "./quantity.ts";
import { totalOf } from "./usage.ts";

const REPORTED_CHARGE = reported(
  "hv",
  (hv) => hv.reportedSocPercent,
  (hv) => hv.reportedSocRangePercent,
);

/**
 * Every quantity of a pack. The history stores a quantity under its name, and CSV columns follow this order.
 * So add a row at the end, never rename one, and move a row to the end when it joins the history.
 */
// biome-ignore format: a table
export const CATALOGUE = {
  packVoltageV: { label: "Voltage", unit: "V", digits: 1, meaning: "Voltage of the pack.",
    source: measured("hv", (hv) => hv.packVoltageV, (hv) => hv.packVoltageRangeV) },
  linkVoltageV: { label: "Link", unit: "V", digits: 1, meaning: "Voltage on the load's side.",
    source: measured("hv", (hv) => hv.linkVoltageV), only: ["metrics", "status"] },
  currentA: { label: "Current", unit: "A", digits: 1, meaning: "Current, positive into the battery.",
    source: measured("hv", (hv) => hv.currentA, (hv) => hv.currentRangeA) },
  powerW: { label: "Power", unit: "W", digits: 0, meaning: "Power, positive into the battery.",
    source: calculated("hv", powerOf), only: [] },

  socPercent: { label: "Charge", unit: "%", digits: 1, meaning: "State of charge: the pack's own, until the estimate is surer.",
    source: estimated("soc", (soc) => soc.socPercent), fallback: { source: REPORTED_CHARGE, when: showsReportedCharge },
    metric: { name: "charge_ratio" } },
  reportedSocPercent: { label: "Reported charge", unit: "%", digits: 1, meaning: "State of charge by the pack's own BMS.",
    source: REPORTED_CHARGE, only: ["metrics", "status"], metric: { name: "reported_charge_ratio" } },
  healthPercent: { label: "Health", unit: "%", digits: 0, meaning: "Capacity as a share of the rated one: estimated, or else reported.",
    source: estimated("soc", (soc) => soc.healthPercent),
    fallback: { source: reported("hv", (hv) => hv.reportedSohPercent), when: hasBetterQuality }, only: ["metrics"] },
  usableAh: { label: "Usable charge", unit: "Ah", digits: 1, meaning: "Charge that can be drawn at the present temperature.",
    source: estimated("soc", (soc) => soc.usableAh), only: [] },
  usableWh: { label: "Usable energy", unit: "Wh", digits: 0, meaning: "Energy that can be drawn at the present temperature.",
    source: estimated("soc", (soc) => soc.usableWh), only: [] },
  timeToEmptyS: { label: "Time to empty", unit: "s", digits: 0, meaning: "Time until empty, while the pack discharges.",
    source: estimated("soc", (soc) => soc.timeToEmptyS), only: [] },
  timeToFullS: { label: "Time to full", unit: "s", digits: 0, meaning: "Time until full, while the pack charges.",
    source: estimated("soc", (soc) => soc.timeToFullS), only: [] },

  cellMinV: { label: "Cells", unit: "V", digits: 3, meaning: "Voltage of the lowest cell.",
    source: measured("hv", (hv) => hv.cellMinV), metric: { name: "cell_voltage_min_volts" } },
  cellMaxV: { label: "Cells", unit: "V", digits: 3, meaning: "Voltage of the highest cell.",
    source: measured("hv", (hv) => hv.cellMaxV), metric: { name: "cell_voltage_max_volts" } },
  cellMinIndex: { label: "Lowest cell", unit: "", digits: 0, meaning: "Number of the lowest cell, from 0.",
    source: measured("hv", (hv) => cellWith(hv.cellMinV, hv.cellMinIndex)), only: [] },
  cellMaxIndex: { label: "Highest cell", unit: "", digits: 0, meaning: "Number of the highest cell, from 0.",
    source: measured("hv", (hv) => cellWith(hv.cellMaxV, hv.cellMaxIndex)), only: [] },

  temperatureMinC: { label: "Temperature", unit: "°C", digits: 1, meaning: "The coldest sensor.",
    source: measured("thermal", (thermal) => thermal.minC) },
  temperatureMaxC: { label: "Temperature", unit: "°C", digits: 1, meaning: "The hottest sensor.",
    source: measured("thermal", (thermal) => thermal.maxC) },
  temperatureMeanC: { label: "Mean temperature", unit: "°C", digits: 1, meaning: "The mean of the sensors that work.",
    source: calculated("thermal", (thermal) => thermal.meanC), only: [] },

  chargeLimitA: { label: "Charge limit", unit: "A", digits: 0, meaning: "The most current that is allowed now.",
    source: calculated("supervisor", (status) => limitOf(status, "charge")),
    only: ["metrics", "history"], metric: { name: "current_limit_amperes", labels: { direction: "charge" } } },
  dischargeLimitA: { label: "Discharge limit", unit: "A", digits: 0, meaning: "The most current that is allowed now.",
    source: calculated("supervisor", (status) => limitOf(status, "discharge")),
    only: ["metrics", "history"], metric: { name: "current_limit_amperes", labels: { direction: "discharge" } } },

  insulationPositiveOhm: { label: "Positive insulation", unit: "Ω", digits: 0, meaning: "Resistance from a pole to the chassis.",
    source: measured("hv", (hv) => hv.insulationPositiveOhm),
    only: ["metrics"], metric: { name: "insulation_ohms", labels: { pole: "positive" } } },
  insulationNegativeOhm: { label: "Negative insulation", unit: "Ω", digits: 0, meaning: "Resistance from a pole to the chassis.",
    source: measured("hv", (hv) => hv.insulationNegativeOhm),
    only: ["metrics"], metric: { name: "insulation_ohms", labels: { pole: "negative" } } },
  insulationOhmPerV: { label: "Insulation", unit: "Ω/V", digits: 0, meaning: "The worse pole's resistance over the pack's voltage.",
    source: calculated("hv", (hv) => hv.insulationOhmPerV), only: ["history", "status"] },

  energyInWh: { label: "Energy in", unit: "Wh", digits: 0, meaning: "Energy through the terminals, over the pack's life.",
    source: calculated("lifetime", (state) => totalOf(state, (totals) => totals.throughput.energyInWh)),
    only: ["metrics"], metric: { name: "energy_joules_total", labels: { direction: "in" } } },
  energyOutWh: { label: "Energy out", unit: "Wh", digits: 0, meaning: "Energy through the terminals, over the pack's life.",
    source: calculated("lifetime", (state) => totalOf(state, (totals) => totals.throughput.energyOutWh)),
    only: ["metrics"], metric: { name: "energy_joules_total", labels: { direction: "out" } } },
  chargeInAh: { label: "Charge in", unit: "Ah", digits: 1, meaning: "Charge through the terminals, over the pack's life.",
    source: calculated("lifetime", (state) => totalOf(state, (totals) => totals.throughput.chargeInAh)),
    only: ["metrics"], metric: { name: "charge_coulombs_total", labels: { direction: "in" } } },
  chargeOutAh: { label: "Charge out", unit: "Ah", digits: 1, meaning: "Charge through the terminals, over the pack's life.",
    source: calculated("lifetime", (state) => totalOf(state, (totals) => totals.throughput.chargeOutAh)),
    only: ["metrics"], metric: { name: "charge_coulombs_total", labels: { direction: "out" } } },
  equivalentCycles: { label: "Cycles", unit: "", digits: 2, meaning: "All the charge that has been drawn, over the rated capacity.",
    source: calculated("lifetime", (state) => totalOf(state, (totals) => totals.equivalentCycles)),
    only: ["metrics", "status"], metric: { name: "equivalent_cycles_total" } },
} satisfies Record<string, Quantity>;

export type QuantityName = keyof typeof CATALOGUE;

export interface NamedQuantity extends Quantity {
  readonly name: QuantityName;
}

export const QUANTITIES: readonly NamedQuantity[] = Object.entries<Quantity>(CATALOGUE).map(
  ([name, quantity]) => ({ ...quantity, name: name as QuantityName }),
);

/** In the order of the catalogue. */
export function quantitiesIn(output: Output): NamedQuantity[] {
  return QUANTITIES.filter(({ only }) => only?.includes(output) ?? true);
}
