import type { OtherSensor, PackState } from "@cellwarden/proto";
import type { JSX } from "preact";
import { fixed, inWords, joined } from "../format.ts";
import { Panel } from "../parts/panel.tsx";

// The shades span at least this range, so that small differences stay faint.
const MIN_SPAN_C = 8;
const MAX_COLUMNS = 12;

/** Every sensor in the order of the cells, with its figure as well as its shade. */
export function Temperatures({ state: { thermal, pack } }: { state: PackState }): JSX.Element {
  const readings = thermal?.temperaturesC ?? [];
  const valuesC = readings.flatMap(({ value }) => value ?? []);
  if (!thermal || valuesC.length === 0) {
    const hasExtremes = thermal?.maxC.value !== undefined;
    return (
      <Panel title="Temperatures">
        <p class="empty">
          {hasExtremes ? "This pack reports only its extremes." : "No temperature is known."}
        </p>
        <OtherSensors sensors={thermal?.otherSensors ?? []} />
      </Panel>
    );
  }
  const [lowC, highC] = [Math.min(...valuesC), Math.max(...valuesC)];
  const hottest = readings.findIndex(({ value }) => value === highC);
  const spanC = Math.max(MIN_SPAN_C, highC - lowC);
  const columns = columnsFor(readings.length, Math.ceil(pack.cellsInSeries / pack.cellsPerModule));
  const rows = Array.from({ length: Math.ceil(readings.length / columns) }, (_, row) => row * columns);
  const cellOf = (sensor: number): number | undefined => thermal.sensorCells[sensor];
  return (
    <Panel
      title="Temperatures"
      isStale={readings.every(({ quality }) => quality !== "valid")}
      aside={`Spread ${fixed(highC - lowC, 1)} °C`}
    >
      <table class="heat" aria-label="Temperatures in °C; each row starts at the cell that heads it">
        <tbody>
          {rows.map((first) => (
            <tr key={first}>
              <th scope="row">{cellOf(first)}</th>
              {readings.slice(first, first + columns).map((reading, at) => {
                const { value, quality } = reading;
                const heat = value === undefined ? 0 : (value - lowC) / spanC;
                const figure =
                  value === undefined
                    ? quality === "faulty"
                      ? "×"
                      : "–"
                    : fixed(value, columns > 6 ? 0 : 1);
                return (
                  <td
                    key={first + at}
                    class={`${quality === "valid" ? "" : "old"} ${first + at === hottest ? "hottest" : ""}`}
                    style={{ "--heat": `${Math.round(heat * 100)}%` }}
                    title={`Sensor ${first + at}, on cell ${cellOf(first + at) ?? "unknown"}: ${inWords(reading, 1, "°C")}`}
                  >
                    {quality === "stale" ? <s>{figure}</s> : figure}
                  </td>
                );
              })}
            </tr>
          ))}
        </tbody>
      </table>
      <p class="readout">
        {joined(
          `Hottest, framed: ${fixed(highC, 1)}\u00a0°C`,
          cellOf(hottest) !== undefined && `cell ${cellOf(hottest)}`,
        )}
      </p>
      <OtherSensors sensors={thermal.otherSensors} />
    </Panel>
  );
}

function OtherSensors({ sensors }: { sensors: readonly OtherSensor[] }): JSX.Element | null {
  if (sensors.length === 0) return null;
  const figures = sensors.map(({ name, temperatureC }) => `${name} ${inWords(temperatureC, 1, "°C")}`);
  return <p class="readout">Shown only: {joined(...figures)}</p>;
}

/** A row for each module where that makes a sensible shape. */
function columnsFor(sensors: number, modules: number): number {
  const perModule = sensors / modules;
  if (Number.isInteger(perModule) && perModule >= 4 && perModule <= MAX_COLUMNS) return perModule;
  return sensors <= 32 ? Math.min(4, sensors) : MAX_COLUMNS;
}
