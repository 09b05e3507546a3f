import type { UsageDay } from "@cellwarden/view";
import type { JSX } from "preact";
import { fixed } from "../format.ts";
import { axisOf } from "./scale.ts";
import { useSize } from "./use-size.ts";

interface Props {
  readonly dates: readonly string[];
  /** One for each date; undefined where nothing is recorded. */
  readonly days: readonly (UsageDay | undefined)[];
  readonly chosen: number | undefined;
  readonly onChoose: (at: number | undefined) => void;
  readonly describe: (at: number) => string;
}

const [LEFT, TOP, BELOW] = [38, 22, 20];
const MIN_LABEL_GAP = 76;
const STEPS = new Map(
  Object.entries({ ArrowLeft: -1, ArrowRight: 1, PageDown: -7, PageUp: 7, Home: -Infinity, End: Infinity }),
);

/** Energy in stands above the line, and energy out below it. To the keyboard it is a slider over the days. */
export function DayBars({ dates, days, chosen, onChoose, describe }: Props): JSX.Element {
  const [frame, { width, height }] = useSize();
  const last = dates.length - 1;
  const mostKwh = Math.max(...days.flatMap((day) => [day?.energyInWh ?? 0, day?.energyOutWh ?? 0])) / 1000;
  const { high, ticks, digits } = axisOf(-mostKwh, mostKwh || 0.5, 0.1);
  const slot = (width - LEFT) / dates.length;
  const barWidth = Math.min(36, slot > 4 ? slot * 0.72 : slot);
  const x = (at: number): number => LEFT + (at + 0.5) * slot;
  const y = (kwh: number): number => TOP + ((1 - kwh / high) * (height - BELOW - TOP)) / 2;
  const bars = (whOf: (day: UsageDay) => number): string =>
    days
      .map((day, at) =>
        day ? `M${x(at) - barWidth / 2} ${y(0)}h${barWidth}V${y(whOf(day) / 1000)}h${-barWidth}z` : "",
      )
      .join("");
  const labelStep = Math.ceil(MIN_LABEL_GAP / slot);
  const within = (at: number): number => Math.max(0, Math.min(last, at));

  function press(event: KeyboardEvent): void {
    const step = STEPS.get(event.key);
    if (step === undefined) return;
    event.preventDefault();
    onChoose(within((chosen ?? last) + step));
  }

  return (
    <div
      ref={frame}
      class="bars"
      role="slider"
      tabIndex={0}
      aria-label="Energy by day"
      aria-valuemin={0}
      aria-valuemax={last}
      aria-valuenow={chosen ?? last}
      aria-valuetext={describe(chosen ?? last)}
      onKeyDown={press}
      onMouseMove={({ clientX, currentTarget }) =>
        onChoose(within(Math.floor((clientX - currentTarget.getBoundingClientRect().left - LEFT) / slot)))
      }
      onMouseLeave={() => onChoose(undefined)}
      onBlur={() => onChoose(undefined)}
    >
      <svg width={width} height={height} aria-hidden="true">
        <text x={LEFT - 6} y={10} text-anchor="end">
          kWh
        </text>
        {chosen !== undefined && (
          <rect
            class="chosen"
            x={x(chosen) - slot / 2}
            y={TOP}
            width={Math.max(2, slot)}
            height={height - BELOW - TOP}
          />
        )}
        {ticks.map((tick) => (
          <g key={tick}>
            <path class="grid" d={`M${LEFT} ${Math.round(y(tick)) + 0.5}H${width}`} />
            <text x={LEFT - 6} y={y(tick) + 4} text-anchor="end">
              {fixed(Math.abs(tick), digits)}
            </text>
          </g>
        ))}
        <path class="energy-in" d={bars((day) => day.energyInWh)} />
        <path class="energy-out" d={bars((day) => -day.energyOutWh)} />
        {dates.map(
          (date, at) =>
            at % labelStep === 0 &&
            x(at) < width - MIN_LABEL_GAP / 2 && (
              <text key={date} x={x(at)} y={height - 4} text-anchor="middle">
                {date}
              </text>
            ),
        )}
      </svg>
    </div>
  );
}
