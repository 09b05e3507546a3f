import type { LifetimeRecord, Measurement } from "@cellwarden/proto";

type Entry = Readonly<Record<string, unknown>>;

const timeOf = (unixS: number): string =>
  new Date(Math.floor(unixS) * 1000).toISOString().replace(".000", "");
const rounded = (value: number, digits = 3): number => Number(value.toFixed(digits));

/** The model wraps each figure as `{ Name: { NameValue, LastUpdate } }`. One that is not known is left out. */
function entry(name: string, value: number | undefined, unixS: number | undefined): Entry {
  if (value === undefined || unixS === undefined) return {};
  return { [name]: { [`${name}Value`]: rounded(value), LastUpdate: timeOf(unixS) } };
}

/** The change since the first measurement, in percent of that. */
function evolutionOf(measured: Measurement | undefined): number | undefined {
  if (!measured?.firstValue || measured.unixS === measured.firstUnixS) return undefined;
  return 100 * (measured.value / measured.firstValue - 1);
}

function negativeEvents({ totals, earlierLives, afterLoss, simulated }: LifetimeRecord): Entry[] {
  const { sinceUnixS, deepDischarges, lastDeepDischargeUnixS, trips, lastTripUnixS } = totals;
  const events: [applies: boolean, text: string, unixS: number | undefined][] = [
    [simulated, "this record is simulated", sinceUnixS],
    [afterLoss, "the record before this time was lost", sinceUnixS],
    [earlierLives.length > 0, "the totals were reset at this time", earlierLives.at(-1)?.resetUnixS],
    [deepDischarges > 0, `deep discharges: ${deepDischarges}`, lastDeepDischargeUnixS],
    [trips > 0, `protective trips: ${trips}`, lastTripUnixS],
  ];
  return events
    .filter(([applies]) => applies)
    .map(([, text, unixS = sinceUnixS]) => ({ NegativeEventValue: text, LastUpdate: timeOf(unixS) }));
}

function temperatures({ totals, temperatureC }: LifetimeRecord, unixS: number): Entry {
  const minutes = totals.temperatureKnownS > 0 && {
    TimeExtremeHighTemp: rounded(totals.hotS / 60, 1),
    TimeExtremeLowTemp: rounded(totals.coldS / 60, 1),
    TimeExtremeHighTempCharging: rounded(totals.chargingHotS / 60, 1),
    TimeExtremeLowTempCharging: rounded(totals.chargingColdS / 60, 1),
  };
  return {
    ...(temperatureC && { MeasuredTemp: rounded(temperatureC.value, 1) }),
    ...minutes,
    LastUpdate: timeOf(temperatureC?.unixS ?? unixS),
  };
}

/** The record as IDTA 02035-5, Product Condition 1.0.1. Undefined without a charge, which that model requires. */
export function passportOf(record: LifetimeRecord): Entry | undefined {
  const {
    pack,
    totals,
    socPercent,
    capacityAh,
    roundTripPercent,
    selfDischargePercentPerMonth: selfDischarge,
  } = record;
  if (!socPercent) return undefined;
  const { energyInWh, energyOutWh, chargeInAh, chargeOutAh } = totals.throughput;
  const unixS = Math.max(socPercent.unixS, record.temperatureC?.unixS ?? 0, totals.sinceUnixS);
  return {
    ...entry("EnergyThroughput", (energyInWh + energyOutWh) / 1000, unixS),
    ...entry("CapacityThroughput", chargeInAh + chargeOutAh, unixS),
    ...entry("NumberOfFullCycles", Math.floor(totals.equivalentCycles), unixS),
    // This model has the capacity in kWh.
    ...entry(
      "RemainingCapacity",
      capacityAh && (capacityAh.value * pack.nominalVoltageV) / 1000,
      capacityAh?.unixS,
    ),
    NegativeEvents: negativeEvents(record),
    // These name documents, which a BMS does not have.
    InformationOnAccidents: [],
    TemperatureInformation: temperatures(record, unixS),
    ...entry("EvolutionOfSelfDischarge", evolutionOf(selfDischarge), selfDischarge?.unixS),
    ...entry("CurrentSelfDischargingRate", selfDischarge?.value, selfDischarge?.unixS),
    ...entry("RemainingRoundTripEnergyEfficiency", roundTripPercent?.value, roundTripPercent?.unixS),
    ...entry("StateOfCharge", socPercent.value, socPercent.unixS),
  };
}
