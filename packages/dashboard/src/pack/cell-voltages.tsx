import type { BalancingState, PackState } from "@cellwarden/proto";
import { trusted } from "@cellwarden/proto/reading";
import { isSilent } from "@cellwarden/view";
import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { type Bar, CellBars } from "../charts/cell-bars.tsx";
import { axisOf } from "../charts/scale.ts";
import { capitalised, duration, fixed, inWords, joined } from "../format.ts";
import { Panel } from "../parts/panel.tsx";

// A narrower axis would make a millivolt of noise look like an imbalance.
const MIN_SPAN_V = 0.04;

export function CellVoltages({ state }: { state: PackState }): JSX.Element {
  const { pack, cells, soc, balancing } = state;
  const [chosen, choose] = useState<number | undefined>(undefined);
  const readings = cells?.voltagesV ?? [];
  const voltagesV = readings.flatMap(({ value }) => value ?? []);
  if (voltagesV.length === 0) {
    const isUnheard = !cells || readings.length > 0;
    return (
      <Panel title="Cell voltages">
        <p class="empty">
          {isUnheard ? "No single cell has been heard." : "This pack does not report single cells."}
        </p>
      </Panel>
    );
  }
  const [lowV, highV] = [Math.min(...voltagesV), Math.max(...voltagesV)];
  const [lowest, highest] = [lowV, highV].map((wanted) =>
    readings.findIndex(({ value }) => value === wanted),
  );
  const active = new Set(isSilent(state, "balancing") ? [] : balancing?.activeCells);
  const bars = readings.map(({ value, quality }, cell): Bar => {
    const isOutside = value !== undefined && (value > pack.cellFullV || value < pack.cellEmptyV);
    return {
      value,
      kind: quality === "stale" ? "old" : isOutside ? "warning" : undefined,
      mark: value === undefined ? "×" : cell === highest ? "▲" : cell === lowest ? "▼" : undefined,
      isActive: active.has(cell),
    };
  });
  const describe = (cell: number): string =>
    joined(
      `Cell ${cell}: ${inWords(readings[cell], 3, "V")}`,
      `module ${Math.floor(cell / pack.cellsPerModule)}`,
      soc?.cellSocPercent[cell]?.value !== undefined && `charge ${inWords(soc.cellSocPercent[cell], 1, "%")}`,
      active.has(cell) && "being balanced",
    );
  return (
    <Panel
      title="Cell voltages"
      isStale={readings.every(({ quality }) => quality !== "valid")}
      aside={`Spread ${fixed((highV - lowV) * 1000, 0)} mV`}
    >
      <CellBars
        label="Cell"
        bars={bars}
        groupSize={pack.cellsPerModule}
        axis={axisOf(lowV, highV, MIN_SPAN_V)}
        lines={[
          { kind: "warning", label: "full", values: bars.map(() => pack.cellFullV) },
          { kind: "warning", label: "empty", values: bars.map(() => pack.cellEmptyV) },
        ]}
        chosen={chosen}
        onChoose={choose}
        onLeave={() => choose(undefined)}
        describe={describe}
      />
      <p class="readout">
        {chosen === undefined
          ? joined(
              `▲ Cell ${highest}: ${fixed(highV, 3)}\u00a0V`,
              `▼ Cell ${lowest}: ${fixed(lowV, 3)}\u00a0V`,
            )
          : describe(chosen)}
      </p>
      {balancing && <Balancing balancing={balancing} isStale={isSilent(state, "balancing")} />}
    </Panel>
  );
}

function Balancing({ balancing, isStale }: { balancing: BalancingState; isStale: boolean }): JSX.Element {
  const { running, reason, activeCells, energyMovedJ, energyLostJ } = balancing;
  const leftS = trusted(balancing.timeToFinishS);
  return (
    <p class="footer">
      <strong>{isStale ? "Balancing (stale)" : running ? "Balancing" : "Not balancing"}</strong>{" "}
      <span class="muted">
        {joined(
          capitalised(reason),
          activeCells.length > 0 && `${activeCells.length} marked ●`,
          running && leftS !== undefined && `about ${duration(leftS)} to go`,
          energyMovedJ > 0 && `${fixed(energyMovedJ / 3600, 1)}\u00a0Wh moved`,
          energyLostJ > 0 && `${fixed(energyLostJ / 3600, 1)}\u00a0Wh lost`,
        )}
      </span>
    </p>
  );
}
