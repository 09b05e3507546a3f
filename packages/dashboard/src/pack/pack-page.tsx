import type { PackState } from "@cellwarden/proto";
import type { JSX } from "preact";
import { capitalised, joined } from "../format.ts";
import type { DemoFault, Session } from "../index.ts";
import { Badge, Notice } from "../parts/badge.tsx";
import { condition, describePack, SERVICES } from "../wording.ts";
import { BlackBoxes } from "./black-boxes.tsx";
import { CellTable } from "./cell-table.tsx";
import { CellVoltages } from "./cell-voltages.tsx";
import { Circuit } from "./circuit.tsx";
import { ContactorButtons, useCommands } from "./commands.tsx";
import { DemoFaults } from "./demo-faults.tsx";
import { Discharges } from "./discharges.tsx";
import { Energy } from "./energy.tsx";
import { Events } from "./events.tsx";
import { Faults } from "./faults.tsx";
import { History } from "./history.tsx";
import { Inverter } from "./inverter.tsx";
import { Lifetime } from "./lifetime.tsx";
import { Limits } from "./limits.tsx";
import { ReportButton } from "./report-button.tsx";
import { Resistance } from "./resistance.tsx";
import { Strings } from "./strings.tsx";
import { Temperatures } from "./temperatures.tsx";
import { Tiles } from "./tiles.tsx";

interface Props {
  readonly state: PackState;
  readonly session: Session;
  readonly demoFaults: readonly DemoFault[];
  readonly isLive: boolean;
  readonly onSignIn: () => void;
}

export function PackPage({ state, session, demoFaults, isLive, onSignIn }: Props): JSX.Element {
  const { pack, staleParts, impedance, lifetime, inverter, bank } = state;
  const { mayControl = false, backupLoadA } = session.packs.find(({ id }) => id === pack.id) ?? {};
  const commands = useCommands(state, isLive, mayControl, session.name, onSignIn);
  const { tone, text } = condition(state);
  return (
    <>
      <div class="heading">
        <div>
          <h1>{pack.name}</h1>
          <p class="muted">
            {joined(
              pack.site,
              bank && `Bank of ${bank.strings.length} strings`,
              describePack(pack),
              lifetime?.record.simulated && "simulated history",
            )}
          </p>
        </div>
        <Badge tone={isLive ? tone : "unknown"}>{isLive ? text : `Last known: ${text.toLowerCase()}`}</Badge>
        <span class="push">
          <ReportButton state={state} />
        </span>
        {pack.controlled && <ContactorButtons state={state} commands={commands} />}
      </div>
      {commands.view}
      {demoFaults.length > 0 && <DemoFaults faults={demoFaults} commands={commands} />}
      {staleParts.length > 0 && (
        <Notice tone="unknown" title="Stale data">
          No longer heard: {staleParts.map((part) => SERVICES[part] ?? part).join(", ")}. Hatched panels show
          the last that was known.
        </Notice>
      )}
      {state.supervisor?.joinWait && (
        <Notice tone="info" title="Cannot join the link now">
          {capitalised(state.supervisor.joinWait.reason)}.
        </Notice>
      )}
      <Faults state={state} commands={commands} />
      <Tiles state={state} backupLoadA={backupLoadA} />
      {impedance && impedance.cells.length > 0 && (
        <Resistance state={state} impedance={impedance} packs={session.packs} commands={commands} />
      )}
      {bank && !pack.controlled && <Strings state={state} bank={bank} />}
      {pack.controlled && (
        <div class="row">
          {bank ? <Strings state={state} bank={bank} /> : <Circuit state={state} />}
          <div class="column">
            <Limits state={state} />
            {inverter && <Inverter state={state} inverter={inverter} />}
          </div>
        </div>
      )}
      {lifetime?.standby && (
        <div class="row">
          {!bank && <CellTable state={state} />}
          <Discharges state={state} lifetime={lifetime} />
        </div>
      )}
      {!bank && (
        <div class="row">
          <CellVoltages state={state} />
          <Temperatures state={state} />
        </div>
      )}
      {lifetime && (
        <div class="row">
          <Energy state={state} lifetime={lifetime} />
          <Lifetime state={state} lifetime={lifetime} />
        </div>
      )}
      <div class="row">
        <History pack={pack} nowS={state.unixS} />
        <div class="column">
          {!pack.controlled && <Limits state={state} />}
          {!pack.controlled && inverter && <Inverter state={state} inverter={inverter} />}
          <Events state={state} />
          <BlackBoxes state={state} />
        </div>
      </div>
    </>
  );
}
