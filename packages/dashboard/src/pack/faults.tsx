import type { Evidence, Fault, PackState } from "@cellwarden/proto";
import { isSilent } from "@cellwarden/view";
import type { JSX } from "preact";
import { capitalised, inWords, joined, moment } from "../format.ts";
import { Icon } from "../parts/badge.tsx";
import { Facts } from "../parts/facts.tsx";
import { Panel } from "../parts/panel.tsx";
import { PHASES, worstFirst } from "../wording.ts";
import type { Commands } from "./commands.tsx";

export function Faults({ state, commands }: { state: PackState; commands: Commands }): JSX.Element {
  const faults = worstFirst(state.supervisor?.faults ?? []);
  const clear = faults.some(({ latched }) => latched) && (
    <button type="button" disabled={!commands.isLive} onClick={() => commands.ask("clear-faults")}>
      Clear faults
    </button>
  );
  return (
    <div aria-live="polite" aria-relevant="additions" class="faults">
      {faults[0] && (
        <Panel
          title="Faults"
          class={faults[0].severity}
          isStale={isSilent(state, "supervisor")}
          aside={clear}
        >
          <ul>
            {faults.map((fault) => (
              <FaultRow key={`${fault.code} ${fault.index}`} fault={fault} commands={commands} />
            ))}
          </ul>
        </Panel>
      )}
    </div>
  );
}

function FaultRow({ fault, commands }: { fault: Fault; commands: Commands }): JSX.Element {
  const { severity, summary, detail, advice, latched, causePresent, acknowledgement } = fault;
  const standing = causePresent ? "cause still present" : latched && "cause gone, ready to clear";
  return (
    <li class="fault">
      <Icon tone={severity} />
      <div>
        <h3>{summary}</h3>
        <p aria-live="off">{capitalised(detail)}</p>
        <p class="muted">{joined(capitalised(severity), `since ${moment(fault.unixS)}`, standing)}</p>
        {!acknowledgement && (
          <button
            type="button"
            aria-label={`Acknowledge: ${summary}`}
            disabled={!commands.isLive}
            onClick={() => commands.ask("acknowledge", fault.code)}
          >
            Acknowledge
          </button>
        )}
        {acknowledgement && (
          <p class="muted">{`Acknowledged by ${acknowledgement.by}, ${moment(acknowledgement.unixS)}`}</p>
        )}
      </div>
      <div>
        <p>
          <strong>What to do:</strong> {withCode(advice)}
        </p>
        <details>
          <summary>The pack at that moment</summary>
          <EvidenceList evidence={fault.evidence} code={fault.code} />
        </details>
      </div>
    </li>
  );
}

/** Advice quotes a command between backticks. */
function withCode(text: string): (string | JSX.Element)[] {
  return text.split("`").map((part, at) => (at % 2 ? <code key={part}>{part}</code> : part));
}

function EvidenceList({ evidence, code }: { evidence: Evidence; code: string }): JSX.Element {
  const rows = {
    Code: code,
    Contactors: PHASES[evidence.phase],
    Pack: inWords(evidence.packVoltageV, 1, "V"),
    Link: inWords(evidence.linkVoltageV, 1, "V"),
    Current: inWords(evidence.currentA, 1, "A"),
    "Lowest cell": inWords(evidence.cellMinV, 3, "V"),
    "Highest cell": inWords(evidence.cellMaxV, 3, "V"),
    Coldest: inWords(evidence.temperatureMinC, 1, "°C"),
    Hottest: inWords(evidence.temperatureMaxC, 1, "°C"),
  };
  return <Facts class="evidence" rows={Object.entries(rows)} />;
}
