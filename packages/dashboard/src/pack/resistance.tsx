import type { ImpedanceResult, ImpedanceState, PackInfo, PackState } from "@cellwarden/proto";
import { isSilent } from "@cellwarden/view";
import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { type Bar, CellBars } from "../charts/cell-bars.tsx";
import { axisOf } from "../charts/scale.ts";
import { capitalised, joined } from "../format.ts";
import { useAnswer } from "../gateway/use-answer.ts";
import { CsvButton } from "../parts/csv-button.tsx";
import { Panel } from "../parts/panel.tsx";
import type { Commands } from "./commands.tsx";
import {
  describeResistance,
  factorsOf,
  fromLatest,
  fromResult,
  levelOf,
  percent,
  rowOf,
  shareOf,
  unitFor,
} from "./resistance-cells.ts";
import { DayChoice, StringChoice } from "./resistance-choices.tsx";
import { Trend } from "./trend.tsx";

const MARKS = { warning: "▲", critical: "■" } as const;

interface Props {
  readonly state: PackState;
  readonly impedance: ImpedanceState;
  readonly packs: readonly PackInfo[];
  readonly commands: Commands;
}

export function Resistance({ state, impedance, packs, commands }: Props): JSX.Element {
  const { pack } = state;
  const [dayEndS, setDayEndS] = useState<number | undefined>(undefined);
  const [picked, pick] = useState<number | undefined>(undefined);
  const [pointed, point] = useState<number | undefined>(undefined);
  const path = dayEndS === undefined ? undefined : `resistances?pack=${pack.id}&to=${dayEndS}`;
  const past = useAnswer<ImpedanceResult[]>(path, undefined);

  const factors = factorsOf(impedance.cells);
  const results = new Map(past.value?.map((result) => [result.cell, result]));
  const cells = impedance.cells.map((cell, at) =>
    dayEndS ? fromResult(results.get(at), factors) : fromLatest(cell),
  );
  const unit = unitFor(cells);
  const scaled = (ohm: number | undefined): number | undefined => ohm && ohm * unit.perOhm;
  const bars = cells.map((cell, at): Bar => {
    const level = levelOf(cell);
    const isActive = !dayEndS && at === impedance.sweepCell;
    return {
      value: scaled(cell.ohm),
      kind: cell.isStale ? "old" : level,
      mark: level && MARKS[level],
      isActive,
    };
  });
  const top = Math.max(...cells.map(({ ohm = 0, faultOhm = 0 }) => Math.max(ohm, faultOhm) * unit.perOhm));
  const shares = cells.map(shareOf);
  const cell = picked ?? shares.indexOf(Math.max(...shares));
  const describe = (at: number): string => describeResistance(cells[at] ?? {}, at, unit, factors);
  const count = (level: keyof typeof MARKS): number => cells.filter((each) => levelOf(each) === level).length;
  const absence = past.problem
    ? `Cannot be read: ${past.problem}.`
    : "No cell had been measured in the weeks before.";

  const controls = (
    <>
      {packs.length > 1 && <StringChoice packs={packs} packId={pack.id} />}
      <DayChoice isLatest={!dayEndS} onChoose={setDayEndS} />
      <CsvButton pack={pack} name="resistances" rows={() => cells.map(rowOf)} />
      <button type="button" disabled={!commands.isLive} onClick={() => commands.ask("start-sweep")}>
        Measure now
      </button>
    </>
  );
  return (
    <Panel
      title={`Internal resistance, ${unit.name} at 25 °C`}
      isStale={!dayEndS && isSilent(state, "impedance")}
      aside={controls}
    >
      {top > 0 ? (
        <>
          <CellBars
            label="Cell whose trend is shown"
            bars={bars}
            groupSize={pack.cellsPerModule}
            axis={axisOf(0, top, 0)}
            lines={[
              {
                kind: "warning",
                label: percent(factors.warning),
                values: cells.map((each) => scaled(each.warningOhm)),
              },
              {
                kind: "critical",
                label: percent(factors.fault),
                values: cells.map((each) => scaled(each.faultOhm)),
              },
            ]}
            chosen={cell}
            onChoose={pick}
            onPoint={point}
            onLeave={() => point(undefined)}
            describe={describe}
          />
          <p class="readout">{describe(pointed ?? cell)}</p>
        </>
      ) : (
        <p class="empty">
          {dayEndS ? (past.value || past.problem ? absence : "Reading…") : "No cell has been measured yet."}
        </p>
      )}
      <p class="footer">
        <strong>
          {joined(
            `${MARKS.critical} ${count("critical")} above ${percent(factors.fault)}`,
            `${MARKS.warning} ${count("warning")} more above ${percent(factors.warning)}`,
          )}
        </strong>{" "}
        <span class="muted">
          {joined(
            `${bars.filter(({ value }) => value).length} of ${bars.length} measured`,
            !dayEndS &&
              impedance.cellsToReplace.length > 0 &&
              `Replace: ${impedance.cellsToReplace.join(", ")}`,
            !dayEndS && capitalised(impedance.activity),
          )}
        </span>
      </p>
      <Trend
        pack={pack}
        cell={cell}
        onChoose={pick}
        endS={dayEndS}
        latest={impedance.cells[cell]}
        unit={unit}
        factors={factors}
        nowS={state.unixS}
      />
    </Panel>
  );
}
