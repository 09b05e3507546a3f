import type { Discharge, LifetimeState, PackState } from "@cellwarden/proto";
import { describeDuration, describeEnergy, isSilent } from "@cellwarden/view";
import type { JSX } from "preact";
import { isoTime, type Row } from "../csv.ts";
import { fixed, joined, moment } from "../format.ts";
import { useAnswer } from "../gateway/use-answer.ts";
import { Badge } from "../parts/badge.tsx";
import { CsvButton } from "../parts/csv-button.tsx";
import { Panel } from "../parts/panel.tsx";

const REFRESH_S = 10;

export function Discharges({
  state,
  lifetime: { discharge: present },
}: {
  state: PackState;
  lifetime: LifetimeState;
}): JSX.Element {
  const { pack, unixS } = state;
  const version = `${present?.unixS} ${Math.floor(unixS / REFRESH_S)}`;
  const { value, problem } = useAnswer<Discharge[]>(`discharges?pack=${pack.id}`, version);
  const ended = value?.filter((each) => each.unixS !== present?.unixS).toReversed() ?? [];
  const all = present ? [present, ...ended] : ended;
  return (
    <Panel
      title="Discharges"
      class="discharges"
      isStale={isSilent(state, "lifetime")}
      aside={<CsvButton pack={pack} name="discharges" rows={() => all.map(rowOf)} />}
    >
      {problem && <p class="empty">Cannot be read: {problem}.</p>}
      {value && all.length === 0 && <p class="empty">None is recorded.</p>}
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: it scrolls, also by keyboard */}
      <ol class="scrolls" tabIndex={0} aria-label="Discharges, newest first">
        {all.map((discharge) => (
          <li key={discharge.unixS}>
            <h3>
              {moment(discharge.unixS)} {discharge === present && <Badge tone="warning">Under way</Badge>}
            </h3>
            <p>{describe(discharge)}</p>
            <p class="muted">{describeWeakest(discharge)}</p>
          </li>
        ))}
      </ol>
    </Panel>
  );
}

function describe({ durationS, cutShort, energyWh, peakCurrentA, endSocPercent }: Discharge): string {
  return joined(
    `${cutShort ? "At least " : ""}${describeDuration(durationS)}`,
    describeEnergy(energyWh),
    `up to ${fixed(peakCurrentA, 0)}\u00a0A`,
    endSocPercent !== undefined && `down to ${fixed(endSocPercent, 0)}\u00a0%`,
  );
}

function describeWeakest({ weakestCells, medianCellV }: Discharge): string {
  if (medianCellV === undefined) return "";
  const cells = weakestCells
    .slice(0, 3)
    .map(({ cell, voltageV }) => `${cell} at ${fixed(voltageV, 3)}\u00a0V`);
  return `Weakest cells: ${cells.join(", ")}; median ${fixed(medianCellV, 3)}\u00a0V`;
}

function rowOf(discharge: Discharge): Row {
  return {
    time: isoTime(discharge.unixS),
    duration_s: Math.round(discharge.durationS),
    energy_wh: Math.round(discharge.energyWh),
    peak_current_a: Math.round(discharge.peakCurrentA),
    weakest_cells: discharge.weakestCells.map(({ cell }) => cell).join(" "),
    weakest_cell_v: discharge.weakestCells[0]?.voltageV,
    median_cell_v: discharge.medianCellV,
  };
}
