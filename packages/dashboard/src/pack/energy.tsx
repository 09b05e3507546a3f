import type { LifetimeState, PackState, UsageHour } from "@cellwarden/proto";
import {
  addThroughput,
  calendarOf,
  daysOf,
  describeEnergy,
  isSilent,
  noThroughput,
  type UsageDay,
  withPresentHour,
} from "@cellwarden/view";
import type { JSX } from "preact";
import { useMemo, useState } from "preact/hooks";
import { DayBars } from "../charts/day-bars.tsx";
import { DAY_S, fixed, joined, midnightS } from "../format.ts";
import { useAnswer } from "../gateway/use-answer.ts";
import { CsvButton } from "../parts/csv-button.tsx";
import { Panel } from "../parts/panel.tsx";

const SPANS_DAYS = { "7 d": 7, "30 d": 30, "1 y": 365 };
const REFRESH_S = { month: 20, year: 300 };

const dateOf = calendarOf();

interface Props {
  readonly state: PackState;
  readonly lifetime: LifetimeState;
}

export function Energy({ state, lifetime: { hour } }: Props): JSX.Element {
  const { pack, unixS } = state;
  const [count, setCount] = useState(SPANS_DAYS["30 d"]);
  const [chosen, choose] = useState<number | undefined>(undefined);
  const fromS = midnightS(unixS, count - 1);
  const path = `hours?pack=${pack.id}&from=${Math.max(0, fromS - 1800)}`;
  const { value: hours, problem } = useAnswer<UsageHour[]>(
    path,
    `${hour?.unixS} ${Math.floor(unixS / (count > 31 ? REFRESH_S.year : REFRESH_S.month))}`,
  );
  // A year has many hours, and only today's change with each update.
  const todayS = midnightS(unixS) - 1800;
  const [earlier, dates] = useMemo(() => {
    const dates = Array.from({ length: count }, (_, at) => dateOf(fromS + (at + 0.5) * DAY_S));
    return [daysOf(hours?.filter((each) => each.unixS < todayS) ?? [], dateOf), dates] as const;
  }, [hours, count, fromS, todayS]);
  const today = withPresentHour(hours?.filter((each) => each.unixS >= todayS) ?? [], hour);
  const counted = new Map([...daysOf(today, dateOf), ...earlier].map((day) => [day.date, day]));
  const days = dates.map((date) => counted.get(date));
  const known = days.filter((day) => day !== undefined);

  const inWords = ({ energyInWh, energyOutWh, chargeOutAh }: Omit<UsageDay, "date">): string =>
    joined(
      `▲ ${describeEnergy(energyInWh)} in`,
      `▼ ${describeEnergy(energyOutWh)} out`,
      `${fixed(chargeOutAh / pack.capacityAh, 2)} cycles`,
    );
  const describe = (at: number): string => {
    const day = days[at];
    return `${at === count - 1 ? "Today" : dates[at]}: ${day ? inWords(day) : "nothing is recorded"}`;
  };
  const rows = () =>
    known.map((day) => ({
      date: day.date,
      energy_in_wh: Math.round(day.energyInWh),
      energy_out_wh: Math.round(day.energyOutWh),
      charge_in_ah: Number(day.chargeInAh.toFixed(2)),
      charge_out_ah: Number(day.chargeOutAh.toFixed(2)),
      counted_s: Math.round(day.countedS),
    }));
  const controls = (
    <>
      <span class="segments">
        {Object.entries(SPANS_DAYS).map(([label, each]) => (
          <button
            key={label}
            type="button"
            aria-label={`Energy over ${each} days`}
            aria-pressed={each === count}
            onClick={() => setCount(each)}
          >
            {label}
          </button>
        ))}
      </span>
      <CsvButton pack={pack} name="energy" rows={rows} />
    </>
  );
  return (
    <Panel title="Daily energy" isStale={isSilent(state, "lifetime")} aside={controls}>
      {hours ? (
        <>
          <DayBars dates={dates} days={days} chosen={chosen} onChoose={choose} describe={describe} />
          <p class="readout">{describe(chosen ?? count - 1)}</p>
          <p class="footer">
            <strong>{count} days</strong>{" "}
            <span class="muted">
              {known.length > 0
                ? inWords(known.reduce(addThroughput, noThroughput()))
                : "Nothing is recorded"}
            </span>
          </p>
        </>
      ) : (
        <p class="empty">{problem ? `Cannot be read: ${problem}.` : "Reading…"}</p>
      )}
    </Panel>
  );
}
