import type { HistoryPage, PackInfo } from "@cellwarden/proto";
import type { JSX } from "preact";
import { useMemo, useState } from "preact/hooks";
import { TimeChart } from "../charts/time-chart.tsx";
import { DAY_S, moment } from "../format.ts";
import { useAnswer } from "../gateway/use-answer.ts";
import { CsvButton } from "../parts/csv-button.tsx";
import { Panel } from "../parts/panel.tsx";
import { chartsOf, rowOf } from "./history-charts.ts";

const SPANS_S = { "5 min": 300, "1 h": 3600, "24 h": DAY_S, "30 d": 30 * DAY_S, "1 y": 365 * DAY_S };
const [MIN_SPAN_S, MAX_SPAN_S] = [20, 1830 * DAY_S];

/** With no end, it follows the present. */
interface Window {
  readonly spanS: number;
  readonly endS?: number;
}

export function History({ pack, nowS }: { pack: PackInfo; nowS: number }): JSX.Element {
  const [{ spanS, endS }, setWindow] = useState<Window>({ spanS: SPANS_S["5 min"] });
  // The gateway is asked again only when the chart would have moved.
  const refreshS = Math.min(600, Math.max(5, spanS / 200));
  const toS = Math.round(endS ?? Math.ceil(nowS / refreshS) * refreshS);
  const fromS = Math.max(1, toS - spanS);
  const path = `history?pack=${pack.id}&from=${fromS}&to=${toS}`;
  const { value, problem } = useAnswer<HistoryPage>(path, undefined, pack.id);
  const charts = useMemo(() => chartsOf(value?.points ?? []), [value]);

  function show(startS: number, stopS: number): void {
    const wantedS = Math.round(Math.min(MAX_SPAN_S, Math.max(MIN_SPAN_S, stopS - startS)));
    setWindow({ spanS: wantedS, endS: stopS >= nowS ? undefined : Math.max(stopS, wantedS) });
  }
  const moves = [
    ["Earlier", "‹", -0.5, -0.5],
    ["Zoom out", "−", -0.5, 0.5],
    ["Zoom in", "+", endS ? 0.25 : 0.5, endS ? -0.25 : 0],
    ["Later", "›", 0.5, 0.5],
  ] as const;

  const controls = (
    <>
      <span class="segments">
        {Object.entries(SPANS_S).map(([label, each]) => (
          <button
            key={label}
            type="button"
            aria-pressed={each === spanS && !endS}
            onClick={() => setWindow({ spanS: each })}
          >
            {label}
          </button>
        ))}
      </span>
      <span class="segments">
        {moves.map(([label, sign, start, stop]) => (
          <button
            key={label}
            type="button"
            aria-label={label}
            title={label}
            onClick={() => show(fromS + start * spanS, toS + stop * spanS)}
          >
            {sign}
          </button>
        ))}
      </span>
      <CsvButton pack={pack} name="history" rows={() => value?.points.map(rowOf) ?? []} />
    </>
  );
  return (
    <Panel title="History" aside={controls}>
      {problem && <p class="empty">Cannot be read: {problem}.</p>}
      {value && charts.length === 0 && <p class="empty">Nothing is recorded for this time.</p>}
      <div class="charts">
        {charts.map((chart) => (
          <TimeChart key={chart.title} chart={chart} fromS={fromS} toS={toS} onZoom={show} group="history" />
        ))}
      </div>
      <p class="readout">
        {moment(fromS)} to {endS ? moment(toS) : "now"}. Drag across a chart to zoom; shading spans the lowest
        and highest samples.
      </p>
    </Panel>
  );
}
