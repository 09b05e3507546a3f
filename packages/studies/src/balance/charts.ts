import type { Levelling } from "@cellwarden/battery/balancing";
import { at, mean } from "@cellwarden/battery/numeric";
import { renderChart, type Series } from "@cellwarden/plot";
import { formatTime, timeUnitFor } from "./units.ts";

/** More lines than this cannot be told apart. */
const MAX_LINES = 7;

/** One panel of cell voltages for each run. Runs take from hours to years, so several are each stretched to fit. */
export function voltageChart(
  runs: readonly { readonly topology: string; readonly run: Levelling }[],
): string {
  const isSingle = runs.length === 1;
  const unit = timeUnitFor(at(runs, 0).run.timeS);
  const names = runs.map(({ topology, run }) => `${topology} in ${formatTime(run.timeS)}`);
  return renderChart({
    title: `Simulated: ${names.join(", ")}`,
    xLabel: isSingle ? `Time (${unit.name})` : "Share of each run's time (%)",
    panels: runs.map(({ topology, run }) => ({
      yLabel: isSingle ? "Cell voltage (V)" : `${topology} (V)`,
      series: voltageSeries(run, isSingle ? unit.seconds : run.timeS / 100),
    })),
  });
}

function voltageSeries({ trace, finalVoltagesV }: Levelling, unitS: number): Series[] {
  const x = trace.map((sample) => sample.timeS / unitS);
  const over = (pick: (voltagesV: readonly number[]) => number): number[] =>
    trace.map((sample) => pick(sample.voltagesV));
  if (finalVoltagesV.length <= MAX_LINES)
    return finalVoltagesV.map((_, cell) => ({
      kind: "line",
      label: `Cell ${cell}`,
      x,
      y: over((all) => at(all, cell)),
    }));
  return [
    {
      kind: "band",
      label: "Lowest to highest",
      x,
      low: over((all) => Math.min(...all)),
      high: over((all) => Math.max(...all)),
    },
    { kind: "line", label: "Mean", x, y: over(mean) },
  ];
}
