import type { PackState, Reading } from "@cellwarden/proto";
import { trusted, UNKNOWN, valid } from "@cellwarden/proto/reading";
import { isLearning, type PackView, runTimeS, valuesOf, viewOf } from "@cellwarden/view";
import type { ComponentChildren, JSX } from "preact";
import { capitalised, duration, fixed, inWords, joined } from "../format.ts";
import { Badge } from "../parts/badge.tsx";
import { Meter } from "../parts/meter.tsx";
import { Panel } from "../parts/panel.tsx";
import { Value } from "../parts/value.tsx";

export function Tiles({ state, backupLoadA }: { state: PackState; backupLoadA?: number }): JSX.Element {
  const view = viewOf(state);
  const { readings } = view;
  return (
    <div class="tiles">
      <Charge view={view} />
      {state.lifetime?.standby && <RunTime view={view} backupLoadA={backupLoadA} />}
      <Tile title="Voltage" reading={readings.packVoltageV} digits={1} unit="V">
        <Note>{span("Cells", readings.cellMinV, readings.cellMaxV, 3, "V")}</Note>
        <Note>{insulation(readings.insulationOhmPerV)}</Note>
      </Tile>
      <Tile title="Current" reading={readings.currentA} digits={1} unit="A">
        <Note>{describeFlow(view)}</Note>
        <Note>{describeTimeLeft(view)}</Note>
      </Tile>
      <Tile title="Hottest cell" reading={readings.temperatureMaxC} digits={1} unit="°C">
        <Note>{span("Cells", readings.temperatureMinC, readings.temperatureMaxC, 1, "°C")}</Note>
        <Note>
          {joined(
            state.supervisor?.relays.heater && "Heater on",
            state.supervisor?.relays.cooler && "Cooler on",
          )}
        </Note>
      </Tile>
    </div>
  );
}

function Charge({ view: { readings } }: { view: PackView }): JSX.Element {
  const { socPercent: charge, reportedSocPercent: reported } = readings;
  const [usableWh, healthPercent] = [trusted(readings.usableWh), trusted(readings.healthPercent)];
  const bound = charge.bound !== undefined && (
    <span
      class="bound"
      title={isLearning(charge) ? "A rough guess, until the pack has been full" : "Three standard deviations"}
    >
      {isLearning(charge) ? "learning" : `± ${fixed(charge.bound, 1)}`}
    </span>
  );
  return (
    <Tile title="Charge" reading={charge} digits={1} unit="%" beside={bound}>
      <Meter percent={charge.value} bound={charge.bound} />
      <Note>
        {joined(
          usableWh !== undefined && `${fixed(usableWh / 1000, usableWh < 1000 ? 3 : 1)} kWh usable`,
          healthPercent !== undefined && `health ${fixed(healthPercent, 0)}\u00a0%`,
          reported.value !== undefined &&
            (charge.origin === "reported"
              ? "From the pack's own BMS"
              : `Own BMS says ${inWords(reported, 1, "%")}`),
        )}
      </Note>
    </Tile>
  );
}

function RunTime({ view, backupLoadA }: { view: PackView; backupLoadA?: number }): JSX.Element {
  const { flow } = view;
  const seconds = runTimeS({ ...valuesOf(view), flow }, backupLoadA);
  const reading = seconds === undefined ? UNKNOWN : valid(Math.floor(seconds / 60), 0);
  return (
    <Tile
      title="Run time"
      reading={reading}
      digits={0}
      unit="min"
      beside={flow === "discharging" && <Badge tone="warning">On battery</Badge>}
    >
      <Note>
        {seconds !== undefined &&
          (flow === "discharging"
            ? "At this load"
            : `If the mains fail, at ${fixed(backupLoadA ?? 0, 0)}\u00a0A`)}
      </Note>
    </Tile>
  );
}

interface TileProps {
  readonly title: string;
  readonly reading: Reading;
  readonly digits: number;
  readonly unit: string;
  readonly beside?: ComponentChildren;
  readonly children: ComponentChildren;
}

function Tile({ title, reading, digits, unit, beside, children }: TileProps): JSX.Element {
  return (
    <Panel title={title} class="tile" isStale={reading.quality === "stale"}>
      <p class="big">
        <Value reading={reading} digits={digits} unit={unit} /> {beside}
      </p>
      {reading.value === undefined && (
        <Note>{reading.quality === "faulty" ? "Sensor fault" : "Not known"}</Note>
      )}
      {children}
    </Panel>
  );
}

function Note({ children }: { children: string | false | undefined }): JSX.Element | null {
  return children ? <p class="muted">{children}</p> : null;
}

function span(name: string, low: Reading, high: Reading, digits: number, unit: string): string {
  return low.value === undefined
    ? ""
    : `${name} ${fixed(low.value, digits)} to ${inWords(high, digits, unit)}`;
}

function insulation(reading: Reading): string | undefined {
  if (reading.value === undefined) return undefined;
  return `Insulation ${reading.value < 1e4 ? inWords(reading, 0, "Ω/V") : inWords(reading, 0, "kΩ/V", 1e-3)}`;
}

function describeFlow({ flow, readings }: PackView): string | undefined {
  if (flow === undefined) return undefined;
  if (flow === "at-rest") return "At rest";
  const powerW = trusted(readings.powerW);
  const power = powerW === undefined ? "" : ` at ${fixed(Math.abs(powerW) / 1000, 1)}\u00a0kW`;
  return `${capitalised(flow)}${power}`;
}

function describeTimeLeft({ readings, lifetime }: PackView): string | undefined {
  const [emptyS, fullS] = [trusted(readings.timeToEmptyS), trusted(readings.timeToFullS)];
  if (emptyS !== undefined && !lifetime?.standby) return `Empty in ${duration(emptyS)} at the average load`;
  return fullS === undefined ? undefined : `Full in ${duration(fullS)}`;
}
