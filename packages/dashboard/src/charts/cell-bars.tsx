import type { JSX } from "preact";
import { fixed } from "../format.ts";
import type { Axis } from "./scale.ts";
import { useSize } from "./use-size.ts";

export interface Bar {
  /** A cell with none gets a stub. */
  readonly value: number | undefined;
  readonly kind?: "old" | "warning" | "critical";
  readonly mark?: string;
  /** Gets a dot under its bar. */
  readonly isActive?: boolean;
}

/** A threshold, which may differ from cell to cell. */
interface Line {
  readonly kind: "warning" | "critical";
  readonly label: string;
  readonly values: readonly (number | undefined)[];
}

interface Props {
  readonly label: string;
  readonly bars: readonly Bar[];
  readonly groupSize: number;
  readonly axis: Axis;
  readonly lines: readonly Line[];
  readonly chosen: number | undefined;
  readonly onChoose: (cell: number) => void;
  /** Without it, pointing at a bar chooses it. */
  readonly onPoint?: (cell: number) => void;
  readonly onLeave: () => void;
  readonly describe: (cell: number) => string;
}

const [LEFT, TOP, BELOW] = [38, 14, 28];
const MIN_LABEL_GAP = 34;

/** One bar for each cell. To the keyboard and a screen reader it is a slider that reads out each cell. */
export function CellBars(props: Props): JSX.Element {
  const { label, bars, groupSize, axis, chosen, onChoose, onPoint = onChoose, onLeave, describe } = props;
  const [frame, { width, height }] = useSize();
  const bottom = height - BELOW;
  const isInside = (value: number | undefined): value is number =>
    value !== undefined && value > axis.low && value < axis.high;
  const lines = props.lines.filter(({ values }) => values.some(isInside));
  const right = width - (lines.length > 0 ? 40 : 0);
  const slot = (right - LEFT) / bars.length;
  const barWidth = Math.min(36, slot > 4 ? slot * 0.72 : slot);
  const x = (cell: number): number => LEFT + (cell + 0.5) * slot;
  const y = (value: number): number =>
    bottom - ((value - axis.low) / (axis.high - axis.low)) * (bottom - TOP);
  const topOf = (value: number | undefined): number => (value === undefined ? bottom - 2 : y(value));
  // A mark is wider than its bar, and must clear the neighbours.
  const reach = Math.floor(5 / slot + 0.5);
  const highestNear = (cell: number): number =>
    Math.max(
      ...bars.slice(Math.max(0, cell - reach), cell + reach + 1).map(({ value }) => value ?? axis.low),
    );
  const labelStep = groupSize * Math.ceil(MIN_LABEL_GAP / (groupSize * slot));
  const within = (cell: number): number => Math.max(0, Math.min(bars.length - 1, cell));
  const cellAt = ({ clientX }: MouseEvent): number =>
    within(Math.floor((clientX - (frame.current?.getBoundingClientRect().left ?? 0) - LEFT) / slot));

  function press(event: KeyboardEvent): void {
    const steps = {
      ArrowLeft: -1,
      ArrowDown: -1,
      ArrowRight: 1,
      ArrowUp: 1,
      PageDown: -groupSize,
      PageUp: groupSize,
    };
    const step = new Map(Object.entries({ ...steps, Home: -Infinity, End: Infinity })).get(event.key);
    if (step === undefined) return;
    event.preventDefault();
    onChoose(within((chosen ?? -1) + step));
  }

  return (
    <div
      ref={frame}
      class="bars"
      role="slider"
      tabIndex={0}
      aria-label={label}
      aria-valuemin={0}
      aria-valuemax={bars.length - 1}
      aria-valuenow={chosen ?? 0}
      aria-valuetext={chosen === undefined ? "Choose a cell with the arrow keys" : describe(chosen)}
      onKeyDown={press}
      onClick={(event) => onChoose(cellAt(event))}
      onMouseMove={(event) => onPoint(cellAt(event))}
      onMouseLeave={onLeave}
      onBlur={onLeave}
    >
      <svg width={width} height={height} aria-hidden="true">
        {chosen !== undefined && (
          <rect class="chosen" x={x(chosen) - slot / 2 - 1} y={2} width={slot + 2} height={bottom} rx={2} />
        )}
        {axis.ticks.map((tick) => (
          <g key={tick}>
            <path class="grid" d={`M${LEFT} ${Math.round(y(tick)) + 0.5}H${right}`} />
            <text x={LEFT - 6} y={y(tick) + 4} text-anchor="end">
              {fixed(tick, axis.digits)}
            </text>
          </g>
        ))}
        {bars.map(({ value, kind = value === undefined ? "old" : "", mark, isActive }, cell) => (
          <g key={cell} class={`bar ${kind}  ${Math.floor(cell / groupSize) % 2 ? "odd" : ""}`}>
            <rect
              x={x(cell) - barWidth / 2}
              y={topOf(value)}
              width={barWidth}
              height={bottom - topOf(value)}
            />
            {mark && (
              <text class="mark" x={x(cell)} y={y(highestNear(cell)) - 4}>
                {mark}
              </text>
            )}
            {isActive && <circle cx={x(cell)} cy={bottom + 6} r={Math.min(3, Math.max(1.5, slot / 2.5))} />}
            {cell % labelStep === 0 && (
              <text x={x(cell)} y={height - 4} text-anchor="middle">
                {cell}
              </text>
            )}
          </g>
        ))}
        {lines.map(({ kind, label, values }) => (
          <g key={label} class={`threshold ${kind}`}>
            <path
              d={steps(
                values.map((value) => (isInside(value) ? y(value) : undefined)),
                slot,
              )}
            />
            <text x={right + 4} y={y(values.findLast(isInside) ?? 0) + 4}>
              {label}
            </text>
          </g>
        ))}
      </svg>
    </div>
  );
}

function steps(heights: readonly (number | undefined)[], slot: number): string {
  const step = (y: number | undefined, cell: number): string =>
    y === undefined ? "" : `${heights[cell - 1] === undefined ? "M" : "L"}${LEFT + cell * slot} ${y}h${slot}`;
  return heights.map(step).join("");
}
