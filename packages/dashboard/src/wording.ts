import type { Fault, PackInfo, PackState, Phase, SupervisorStatus } from "@cellwarden/proto";
import { isSilent, viewOf } from "@cellwarden/view";
import { counted, joined } from "./format.ts";

export type Tone = "good" | "info" | "warning" | "critical" | "unknown";

export const PHASES: Readonly<Record<Phase, string>> = {
  unknown: "Not known",
  monitoring: "Monitoring",
  open: "Open",
  "closing-negative": "Closing the negative side",
  precharging: "Precharging",
  resting: "Cooling the precharge resistor",
  "closing-positive": "Closing the positive side",
  closed: "Closed",
  opening: "Opening",
  commissioning: "Being commissioned",
};

/** The phase is what the supervisor wants. A weld must not read as plain "Open". */
export function contactorsInWords({ phase, feedback }: SupervisorStatus): string {
  if (!feedback) return `${PHASES[phase]}, not confirmed`;
  const isStuck = phase === "open" && Object.values(feedback).includes(true);
  return isStuck ? "Told to open, but one reads closed" : PHASES[phase];
}

const LIMIT_REASONS: Readonly<Record<string, string>> = {
  rating: "The pack's full rating",
  temperature: "Held back by temperature",
  "state-of-charge": "Held back by the state of charge",
  recovery: "Gentle, to recover a deeply discharged cell",
  "pack-limit": "The limit of the pack's own BMS",
  "pack-limit-stale": "The limit of the pack's own BMS is not arriving",
  restriction: "Held back on request",
  ramp: "Ramping up",
  joining: "Held back while a string joins",
  reserve: "Held back so that the others can carry the load if one string trips",
  contactors: "The contactors are not closed",
  "no-data": "Cell voltages or temperatures are missing",
};

export function limitReason(reason: string, way: "charge" | "discharge", faults: readonly Fault[]): string {
  if (reason === "cell-voltage")
    return `Held back by the ${way === "charge" ? "highest" : "lowest"} cell's voltage`;
  return LIMIT_REASONS[reason] ?? `Blocked: ${faults.find(({ code }) => code === reason)?.summary ?? reason}`;
}

const CHEMISTRIES: Readonly<Record<string, string>> = { nmc: "NMC", nca: "NCA", lmo: "LMO", lfp: "LFP" };

export function describePack({ cellsInSeries, chemistry, capacityAh, controlled }: PackInfo): string {
  const cells = counted(cellsInSeries, `${CHEMISTRIES[chemistry] ?? chemistry} cell`);
  return joined(cells, `${Number(capacityAh.toPrecision(4))} Ah`, !controlled && "monitored only");
}

export const SERVICES: Readonly<Record<string, string>> = {
  bridge: "CAN bridge",
  hv: "voltage and current",
  cells: "cell voltages",
  thermal: "temperatures",
  soc: "state of charge",
  lifetime: "lifetime record",
  inverter: "the inverter's limits",
};

/** A pack is called healthy only while its supervisor is heard and its measurements are fresh. */
export function condition(state: PackState): { tone: Tone; text: string } {
  const { supervisor, readings } = viewOf(state);
  if (!supervisor) return { tone: "unknown", text: "No data yet" };
  if (isSilent(state, "supervisor")) return { tone: "unknown", text: "Stale" };
  const count = (wanted: string): number =>
    supervisor.faults.filter(({ severity }) => severity === wanted).length;
  if (count("critical") > 0) return { tone: "critical", text: counted(count("critical"), "critical fault") };
  if (count("warning") > 0) return { tone: "warning", text: counted(count("warning"), "warning") };
  const isFresh = readings.packVoltageV.quality === "valid" || readings.currentA.quality === "valid";
  return isFresh ? { tone: "good", text: "No faults" } : { tone: "unknown", text: "No fresh data" };
}

export const TONE_RANK: readonly Tone[] = ["critical", "warning", "unknown", "info", "good"];

export function worstFirst(faults: readonly Fault[]): Fault[] {
  return faults.toSorted((a, b) => TONE_RANK.indexOf(a.severity) - TONE_RANK.indexOf(b.severity));
}

export function bySite<T>(items: readonly T[], siteOf: (item: T) => string): [string, T[]][] {
  const sites = [...new Set(items.map(siteOf))].sort((a, b) => a.localeCompare(b));
  return sites.map((site) => [site, items.filter((item) => siteOf(item) === site)]);
}
