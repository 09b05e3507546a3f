import type { EarlierLife, LifetimeRecord, Measurement } from "@cellwarden/proto";

type Row = [label: string, text: string];

const NOT_MEASURED = "not measured yet";

const figure = (value: number, digits: number): string =>
  value.toLocaleString("en-US", { minimumFractionDigits: digits, maximumFractionDigits: digits });
const dateOf = (unixS: number): string => new Date(unixS * 1000).toISOString().slice(0, 10);

export function describeDuration(seconds: number): string {
  if (seconds < 59.5) return `${Math.round(seconds)} s`;
  return seconds < 7200 ? `${Math.round(seconds / 60)} min` : `${figure(seconds / 3600, 1)} h`;
}

/** In kWh or MWh, with the decimals that its size calls for. */
export function describeEnergy(wh: number): string {
  if (wh >= 1e7) return `${figure(wh / 1e6, 1)} MWh`;
  return `${figure(wh / 1000, wh < 1e4 ? 2 : wh < 1e6 ? 1 : 0)} kWh`;
}

function measured(found: Measurement | undefined, digits: number, unit: string, factor = 1): string {
  if (!found) return NOT_MEASURED;
  const [latest, first] = [found.value, found.firstValue].map((value) => figure(value * factor, digits));
  const before =
    dateOf(found.firstUnixS) === dateOf(found.unixS) ? "" : `; ${first} on ${dateOf(found.firstUnixS)}`;
  return `${latest} ${unit} on ${dateOf(found.unixS)}${before}`;
}

function earlierLife({ totals, resetUnixS, requester, reason }: EarlierLife): Row {
  const used = `${figure(totals.equivalentCycles, 1)} cycles and ${describeEnergy(totals.throughput.energyOutWh)} out`;
  return [`Reset on ${dateOf(resetUnixS)}`, `by ${requester}, after ${used}: ${reason}`];
}

/** The record in the same words for the command line, the page and the report. Dates are in UTC. */
export function describeLifetime(record: LifetimeRecord): Row[] {
  const { totals, pack } = record;
  const { energyInWh, energyOutWh, chargeInAh, chargeOutAh } = totals.throughput;
  const extreme = (allS: number, chargingS: number): string => {
    if (totals.temperatureKnownS === 0) return NOT_MEASURED;
    return allS === 0 ? "never" : `${describeDuration(allS)}, charging for ${describeDuration(chargingS)}`;
  };
  const notes = `${record.simulated ? " (simulated)" : ""}${record.afterLoss ? "; the record before was lost" : ""}`;
  const switching: Row[] = [
    ["Trips", figure(totals.trips, 0)],
    ["Contactor operations", figure(totals.contactorOperations, 0)],
  ];
  return [
    ["Counted since", dateOf(totals.sinceUnixS) + notes],
    ["Manufactured", record.manufactured ?? "not stated"],
    ["First used", record.firstUsed ?? "not yet"],
    ["Energy", `${describeEnergy(energyInWh)} in, ${describeEnergy(energyOutWh)} out`],
    ["Charge", `${figure(chargeInAh, 1)} Ah in, ${figure(chargeOutAh, 1)} Ah out`],
    ["Equivalent cycles", figure(totals.equivalentCycles, 2)],
    [`Above ${record.hotC} °C`, extreme(totals.hotS, totals.chargingHotS)],
    [`Below ${record.coldC} °C`, extreme(totals.coldS, totals.chargingColdS)],
    ["Deep discharges", figure(totals.deepDischarges, 0)],
    ...(pack.controlled ? switching : []),
    ["Capacity", measured(record.capacityAh, 1, "Ah")],
    ["Resistance", measured(record.resistanceOhm, 1, "mΩ", 1000)],
    ["Round-trip efficiency", measured(record.roundTripPercent, 1, "%")],
    ["Self-discharge", measured(record.selfDischargePercentPerMonth, 1, "% a month")],
    ...record.earlierLives.map(earlierLife),
  ];
}
