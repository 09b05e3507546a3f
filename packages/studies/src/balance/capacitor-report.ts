import { type Levelling, PAPER_DUTY, spread } from "@cellwarden/battery/balancing";
import { at } from "@cellwarden/battery/numeric";
import { formatColumns } from "@cellwarden/plot";
import type { CapacitorSetup, CapacitorStudy } from "./capacitor-study.ts";
import { LINK_OHM } from "./topology.ts";
import { formatTime, rounded } from "./units.ts";

/** What Kang and others measured on their four capacitors. */
const PAPER_MEAN_SECONDARY_A = 1;
const MAX_LISTED_CELLS = 24;

/** The keys that a study of capacitors and a study of a pack have in common. */
export function runJson(run: Levelling): object {
  return {
    outcome: run.outcome,
    finalVoltagesV: run.finalVoltagesV,
    finalSpreadV: spread(run.finalVoltagesV),
    timeS: run.timeS,
    energyLostJ: run.energyLostJ,
    energyMovedJ: run.energyMovedJ,
    startEnergyJ: run.startEnergyJ,
    finalEnergyJ: run.finalEnergyJ,
  };
}

export function capacitorJson(setup: CapacitorSetup, { run, flyback }: CapacitorStudy): object {
  return {
    topology: setup.topology,
    ...runJson(run),
    joinTimesS: run.joinTimesS,
    ...(flyback && {
      model: setup.model,
      duty: setup.duty,
      assumed: flyback.design,
      diodeLossJ: run.diodeLossJ,
      resistiveLossJ: run.resistiveLossJ,
      peakPrimaryCurrentA: run.peakPrimaryA,
      peakSecondaryCurrentA: run.peakSecondaryA,
      meanSecondaryCurrentA: meanSecondaryA(run),
      paperMeanSecondaryCurrentA: PAPER_MEAN_SECONDARY_A,
      largestDiscontinuousDutyAtStart: flyback.largestDutyAtStart,
      skippingPulsesS: run.skippingS,
    }),
  };
}

export function capacitorText(setup: CapacitorSetup, study: CapacitorStudy): string {
  const { run } = study;
  const [lowestV, highestV] = [Math.min(...run.finalVoltagesV), Math.max(...run.finalVoltagesV)];
  const summary = formatColumns([
    [run.outcome === "level" ? "Level after" : "Gave up after", formatTime(run.timeS)],
    ["Final voltages", `${lowestV.toFixed(4)} to ${highestV.toFixed(4)} V`],
    ["Energy", `${rounded(run.startEnergyJ)} J at the start, ${rounded(run.finalEnergyJ)} J at the end`],
    ["Energy moved", `${rounded(run.energyMovedJ)} J`],
    ["Energy lost", `${rounded(run.energyLostJ)} J`],
    ...circuitRows(setup, study),
  ]);
  if (setup.volts.length > MAX_LISTED_CELLS) return summary;
  const cells = setup.volts.map((startV, cell) => {
    const joinS = run.joinTimesS[cell] ?? null;
    const joined = joinS === null ? "never" : formatTime(joinS);
    return [`${cell}`, `${startV.toFixed(3)} V`, `${at(run.finalVoltagesV, cell).toFixed(3)} V`, joined];
  });
  return `${summary}\n\n${formatColumns([["Cell", "Start", "End", "Joins the lowest"], ...cells])}`;
}

function circuitRows(setup: CapacitorSetup, { run, flyback }: CapacitorStudy): string[][] {
  if (setup.topology === "shunt") return [["Shunts", `${setup.shuntOhm} Ω`]];
  if (setup.topology === "switched-capacitor") return [["Switched capacitors", `each acts as ${LINK_OHM} Ω`]];
  if (!flyback) return [];
  const { design, largestDutyAtStart } = flyback;
  const micro = (henries: number): string => `${rounded(henries * 1e6)} µH`;
  const conduction =
    run.skippingS === 0
      ? "discontinuous throughout"
      : `duty ${setup.duty} would leave discontinuous conduction, so pulses were skipped for ${formatTime(run.skippingS)}`;
  return [
    [
      "Mean secondary current",
      `${rounded(meanSecondaryA(run))} A (the paper's experiment, at duty ${PAPER_DUTY}: about ${PAPER_MEAN_SECONDARY_A} A)`,
    ],
    ["Peak currents", `${rounded(run.peakPrimaryA)} A primary, ${rounded(run.peakSecondaryA)} A secondary`],
    ["Conduction", conduction],
    ["Largest duty at start", `${rounded(largestDutyAtStart)}`],
    ["Flyback", `${setup.model} model, ${design.frequencyHz / 1000} kHz, duty ${setup.duty}`],
    [
      "Assumed transformer",
      `turns ratio ${rounded(design.turnsRatio)} : 1, magnetising ${micro(design.magnetizingH)}`,
    ],
    [
      "Assumed leakage",
      `${micro(design.primaryLeakageH)} primary, ${micro(design.secondaryLeakageH)} each secondary`,
    ],
    [
      "Assumed losses",
      `diodes ${design.diodeDropV} V, ${rounded(design.primaryOhm)} Ω primary, ${rounded(design.secondaryOhm)} Ω each secondary`,
    ],
  ];
}

function meanSecondaryA(run: Levelling): number {
  return run.timeS > 0 ? run.secondaryCoulombs / run.timeS : 0;
}
