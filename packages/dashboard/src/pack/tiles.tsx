import type { PackState, Reading } from "@cellwarden/proto";
import type { ComponentChildren, JSX } from "preact";
import { duration, fixed, fresh, inWords, joined } from "../format.ts";
import { Meter } from "../parts/meter.tsx";
import { Panel } from "../parts/panel.tsx";
import { Value } from "../parts/value.tsx";

// Below this share of the capacity per hour, a sensor's offset could pass for a direction.
const REST_C_RATE = 0.005;

/** Our estimate or, with none, what the pack's own BMS says. */
export function chargeOf({ soc, hv }: PackState): Reading | undefined {
  return soc?.socPercent.value === undefined ? hv?.reportedSocPercent : soc.socPercent;
}

export function Tiles({ state }: { state: PackState }): JSX.Element {
  const { hv, thermal } = state;
  return (
    <div class="tiles">
      <Charge state={state} />
      <Tile title="Voltage" reading={hv?.packVoltageV} digits={1} unit="V">
        <Note>{span("Cells", hv?.cellMinV, hv?.cellMaxV, 3, "V")}</Note>
        <Note>{insulation(hv?.insulationOhmPerV)}</Note>
      </Tile>
      <Tile title="Current" reading={hv?.currentA} digits={1} unit="A">
        <Note>{flow(state)}</Note>
        <Note>{outlook(state)}</Note>
      </Tile>
      <Tile title="Hottest cell" reading={thermal?.maxC} digits={1} unit="°C">
        <Note>{span("Cells", thermal?.minC, thermal?.maxC, 1, "°C")}</Note>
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

function Charge({ state }: { state: PackState }): JSX.Element {
  const { soc, hv } = state;
  const charge = chargeOf(state);
  const reported = hv?.reportedSocPercent;
  const [usableWh, healthPercent] = [fresh(soc?.usableWh), fresh(soc?.healthPercent)];
  const bound = charge?.bound !== undefined && (
    <span class="bound" title="Three standard deviations">
      ± {fixed(charge.bound, 1)}
    </span>
  );
  return (
    <Tile title="Charge" reading={charge} digits={1} unit="%" beside={bound}>
      <Meter percent={charge?.value} bound={charge?.bound} />
      <Note>
        {joined(
          usableWh !== undefined && `${fixed(usableWh / 1000, usableWh < 1000 ? 3 : 1)} kWh usable`,
          healthPercent !== undefined && `health ${fixed(healthPercent, 0)}\u00a0%`,
          reported?.value !== undefined && `Own BMS says ${inWords(reported, 1, "%")}`,
        )}
      </Note>
    </Tile>
  );
}

interface TileProps {
  readonly title: string;
  readonly reading: Reading | undefined;
  readonly digits: number;
  readonly unit: string;
  readonly beside?: ComponentChildren;
  readonly children: ComponentChildren;
}

function Tile({ title, reading, digits, unit, beside, children }: TileProps): JSX.Element {
  return (
    <Panel title={title} class="tile" isStale={reading?.quality === "stale"}>
      <p class="big">
        <Value reading={reading} digits={digits} unit={unit} /> {beside}
      </p>
      {reading?.value === undefined && (
        <Note>{reading?.quality === "faulty" ? "Sensor fault" : "Not known"}</Note>
      )}
      {children}
    </Panel>
  );
}

function Note({ children }: { children: string | false | undefined }): JSX.Element | null {
  return children ? <p class="muted">{children}</p> : null;
}

function span(
  name: string,
  low: Reading | undefined,
  high: Reading | undefined,
  digits: number,
  unit: string,
): string {
  return low?.value === undefined
    ? ""
    : `${name} ${fixed(low.value, digits)} to ${inWords(high, digits, unit)}`;
}

function insulation(reading: Reading | undefined): string | undefined {
  if (reading?.value === undefined) return undefined;
  return `Insulation ${reading.value < 1e4 ? inWords(reading, 0, "Ω/V") : inWords(reading, 0, "kΩ/V", 1e-3)}`;
}

function flow({ hv, pack }: PackState): string | undefined {
  const [currentA, packV] = [fresh(hv?.currentA), fresh(hv?.packVoltageV)];
  if (currentA === undefined) return undefined;
  if (Math.abs(currentA) < REST_C_RATE * pack.capacityAh) return "At rest";
  const power = packV === undefined ? "" : ` at ${fixed(Math.abs(currentA * packV) / 1000, 1)}\u00a0kW`;
  return `${currentA > 0 ? "Charging" : "Discharging"}${power}`;
}

function outlook({ soc }: PackState): string | undefined {
  const [emptyS, fullS] = [fresh(soc?.timeToEmptyS), fresh(soc?.timeToFullS)];
  if (emptyS !== undefined) return `Empty in ${duration(emptyS)} at the average load`;
  return fullS === undefined ? undefined : `Full in ${duration(fullS)}`;
}
