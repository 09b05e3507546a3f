import type { PackState } from "@cellwarden/proto";
import type { JSX } from "preact";
import { joined } from "../format.ts";
import type { DemoFault, Session } from "../index.ts";
import { Badge, Notice } from "../parts/badge.tsx";
import { condition, describePack, SERVICES } from "../wording.ts";
import { CellVoltages } from "./cell-voltages.tsx";
import { Circuit } from "./circuit.tsx";
import { ContactorButtons, useCommands } from "./commands.tsx";
import { DemoFaults } from "./demo-faults.tsx";
import { Events } from "./events.tsx";
import { Faults } from "./faults.tsx";
import { History } from "./history.tsx";
import { Limits } from "./limits.tsx";
import { Resistance } from "./resistance.tsx";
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
  const { pack, staleParts, impedance } = state;
  const mayControl = session.packs.some(({ id, mayControl }) => id === pack.id && mayControl);
  const commands = useCommands(state, isLive, mayControl, session.name, onSignIn);
  const { tone, text } = condition(state);
  return (
    <>
      <div class="heading">
        <div>
          <h1>{pack.name}</h1>
          <p class="muted">{joined(pack.site, describePack(pack))}</p>
        </div>
        <Badge tone={isLive ? tone : "unknown"}>{isLive ? text : `Last known: ${text.toLowerCase()}`}</Badge>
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
      <Faults state={state} commands={commands} />
      <Tiles state={state} />
      {impedance && impedance.cells.length > 0 && (
        <Resistance state={state} impedance={impedance} packs={session.packs} commands={commands} />
      )}
      {pack.controlled && (
        <div class="row">
          <Circuit state={state} />
          <Limits state={state} />
        </div>
      )}
      <div class="row">
        <CellVoltages state={state} />
        <Temperatures state={state} />
      </div>
      <div class="row">
        <History pack={pack} nowS={state.unixS} />
        <div class="column">
          {!pack.controlled && <Limits state={state} />}
          <Events state={state} />
        </div>
      </div>
    </>
  );
}
