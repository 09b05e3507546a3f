import { spread } from "@cellwarden/battery/balancing";
import { at } from "@cellwarden/battery/numeric";
import type { Pack } from "@cellwarden/config";
import { formatColumns } from "@cellwarden/plot";
import { runJson } from "./capacitor-report.ts";
import type { PackStudy } from "./pack-study.ts";
import { formatTime, rounded } from "./units.ts";

/** The keys at the top are those of the pack's own hardware, or else of the first topology. */
export function packJson(pack: Pack, studies: readonly PackStudy[]): object {
  const topologies = studies.map(({ topology, run, usableBeforeAh, usableAfterAh }) => ({
    topology,
    ...runJson(run),
    usableBeforeAh,
    usableAfterAh,
    usableRegainedAh: usableAfterAh - usableBeforeAh,
  }));
  const own = topologies.find(({ topology }) => topology === pack.balancing.hardware) ?? at(topologies, 0);
  return { packId: pack.id, ...own, topologies };
}

export function packText({ name, cells }: Pack, studies: readonly PackStudy[]): string {
  const { run, usableBeforeAh } = at(studies, 0);
  const millivolts = (voltagesV: readonly number[]): string => `${rounded(1000 * spread(voltagesV))} mV`;
  const rows = studies.map(({ topology, run, usableAfterAh }) => [
    topology,
    run.outcome === "level" ? formatTime(run.timeS) : "never level",
    `${rounded(run.energyLostJ / 3600)} Wh`,
    `${run.timeS > 0 ? rounded(run.energyLostJ / run.timeS) : 0} W`,
    `${rounded(run.energyMovedJ / 3600)} Wh`,
    millivolts(run.finalVoltagesV),
    `${rounded(usableAfterAh - usableBeforeAh)} Ah`,
  ]);
  return [
    `${name}: ${cells.inSeries} ${cells.chemistry} cells of ${cells.capacityAh} Ah, simulated at rest`,
    `At the start: a spread of ${millivolts(at(run.trace, 0).voltagesV)}, and ${rounded(usableBeforeAh)} Ah usable`,
    "",
    formatColumns([
      ["Topology", "Time", "Heat", "Mean heat", "Moved", "Final spread", "Capacity regained"],
      ...rows,
    ]),
  ].join("\n");
}
