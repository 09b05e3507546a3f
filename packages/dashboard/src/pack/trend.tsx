import type { CellImpedance, ImpedanceResult, PackInfo } from "@cellwarden/proto";
import type { JSX } from "preact";
import { useEffect, useMemo, useRef, useState } from "preact/hooks";
import type { Chart } from "../charts/plot-options.ts";
import { TimeChart } from "../charts/time-chart.tsx";
import { DAY_S } from "../format.ts";
import { useAnswer } from "../gateway/use-answer.ts";
import { CsvButton } from "../parts/csv-button.tsx";
import { type Factors, fromResult, percent, rowOf, type Unit } from "./resistance-cells.ts";

const DAYS = 400;

interface Props {
  readonly pack: PackInfo;
  readonly cell: number;
  readonly onChoose: (cell: number) => void;
  /** The end of the chosen day, if there is one. */
  readonly endS: number | undefined;
  readonly nowS: number;
  readonly latest: CellImpedance | undefined;
  readonly unit: Unit;
  readonly factors: Factors;
}

export function Trend({ pack, cell, onChoose, endS, nowS, latest, unit, factors }: Props): JSX.Element {
  const [zoom, setZoom] = useState<readonly [number, number] | undefined>(undefined);
  // Set from outside only when the cell changes, or each live update would undo the typing.
  const field = useRef<HTMLInputElement | null>(null);
  useEffect(() => {
    if (field.current) field.current.valueAsNumber = cell;
  }, [cell]);
  const toS = endS ?? (Math.floor(nowS / DAY_S) + 2) * DAY_S;
  const fromS = Math.max(0, toS - DAYS * DAY_S);
  const path = `trend?pack=${pack.id}&cell=${cell}&from=${fromS}&to=${toS}`;
  const { value, problem } = useAnswer<ImpedanceResult[]>(path, latest?.measuredUnixS);
  const { name, perOhm, digits } = unit;
  const { warning, fault } = factors;
  const chart = useMemo((): Chart => {
    const measured = value?.map((result) => fromResult(result, { warning, fault })) ?? [];
    // The thresholds run from edge to edge, also for a cell with a single measurement.
    const cells = [
      { ...measured[0], ohm: undefined, measuredUnixS: fromS },
      ...measured,
      { ...measured.at(-1), ohm: undefined, measuredUnixS: toS },
    ];
    const column = (key: "ohm" | "warningOhm" | "faultOhm"): (number | null)[] =>
      cells.map((each) => (each[key] ? each[key] * perOhm : null));
    return {
      title: `Cell ${cell} over ${DAYS} days`,
      unit: name,
      digits,
      minSpan: 0,
      timesS: cells.map(({ measuredUnixS = 0 }) => measuredUnixS),
      lines: [
        { label: "measured", style: "dots", values: column("ohm") },
        { label: percent(warning), style: "warning", values: column("warningOhm") },
        { label: percent(fault), style: "critical", values: column("faultOhm") },
      ],
    };
  }, [value, fromS, toS, cell, name, perOhm, digits, warning, fault]);
  return (
    <div class="trend">
      <TimeChart
        height={180}
        chart={chart}
        fromS={zoom?.[0] ?? fromS}
        toS={zoom?.[1] ?? toS}
        onZoom={(...next) => setZoom(next)}
      />
      <div class="aside">
        <label>
          Cell{" "}
          <input
            type="number"
            required
            min={0}
            max={pack.cellsInSeries - 1}
            ref={field}
            onChange={({ currentTarget }) =>
              currentTarget.reportValidity() && onChoose(currentTarget.valueAsNumber)
            }
          />
        </label>
        <p>{problem ? `Cannot be read: ${problem}.` : "or choose a bar"}</p>
        {zoom && (
          <button type="button" onClick={() => setZoom(undefined)}>
            All {DAYS} days
          </button>
        )}
        <CsvButton
          pack={pack}
          name="trend"
          rows={() => value?.map((each) => rowOf(fromResult(each, factors), cell)) ?? []}
        />
      </div>
    </div>
  );
}
