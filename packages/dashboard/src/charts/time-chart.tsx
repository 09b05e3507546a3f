import type { JSX } from "preact";
import { useEffect, useRef, useState } from "preact/hooks";
import uPlot from "uplot";
import { fixed, moment } from "../format.ts";
import { type Chart, dataOf, optionsOf, type Values } from "./plot-options.ts";
import { useSize } from "./use-size.ts";

interface Props {
  readonly chart: Chart;
  readonly fromS: number;
  readonly toS: number;
  readonly onZoom: (fromS: number, toS: number) => void;
  /** Charts of one group share their cursor. */
  readonly group?: string;
  readonly height?: number;
}

export function TimeChart({ chart, fromS, toS, onZoom, group, height = 140 }: Props): JSX.Element {
  const [frame, { width }] = useSize();
  const [pointed, point] = useState<number | undefined>(undefined);
  const plot = useRef<uPlot | undefined>(undefined);
  const zoom = useRef(onZoom);
  zoom.current = onZoom;

  // A chart keeps its lines, and only their data changes.
  useEffect(() => {
    const select = (made: uPlot): void => {
      const { left, width } = made.select;
      if (width > 4) zoom.current(made.posToVal(left, "x"), made.posToVal(left + width, "x"));
      made.setSelect({ left: 0, top: 0, width: 0, height: 0 }, false);
    };
    const options: uPlot.Options = {
      ...optionsOf(chart),
      width,
      height,
      padding: [8, 14, 0, 0],
      legend: { show: false },
      cursor: {
        y: false,
        points: { show: false },
        drag: { setScale: false },
        sync: group ? { key: group } : undefined,
      },
      hooks: { setSelect: [select], setCursor: [({ cursor }) => point(cursor.idx ?? undefined)] },
    };
    const made = new uPlot(options, dataOf(chart), frame.current ?? undefined);
    const scheme = matchMedia("(prefers-color-scheme: dark)");
    scheme.onchange = () => made.redraw();
    plot.current = made;
    return () => {
      scheme.onchange = null;
      made.destroy();
    };
  }, []);

  useEffect(() => {
    const made = plot.current;
    made?.batch(() => {
      made.setSize({ width, height });
      made.setData(dataOf(chart), false);
      made.setScale("x", { min: fromS, max: toS });
    });
  }, [chart, fromS, toS, width]);

  const timeS = pointed === undefined ? undefined : chart.timesS[pointed];
  return (
    <figure class="chart">
      <figcaption>
        <strong>{timeS === undefined ? `${chart.title}, ${chart.unit}` : moment(timeS)}</strong>
        {chart.lines.map(({ label, style, values }) => (
          <span key={style} class={label && `key ${style}`}>
            {label && `${label}: `}
            {extent(pointed === undefined ? values : values.slice(pointed, pointed + 1), chart.digits)}
            {timeS !== undefined && `\u00a0${chart.unit}`}
          </span>
        ))}
      </figcaption>
      <div ref={frame} />
    </figure>
  );
}

/** What a line spans, in words, which also serves whoever cannot see the canvas. */
function extent(values: Values, digits: number): string {
  const known = values.filter((value) => typeof value === "number");
  if (known.length === 0) return "–";
  return [...new Set([Math.min(...known), Math.max(...known)].map((end) => fixed(end, digits)))].join(" to ");
}
