import type { Event, EventPage, PackState } from "@cellwarden/proto";
import type { JSX } from "preact";
import { capitalised, moment } from "../format.ts";
import { useAnswer } from "../gateway/use-answer.ts";
import { Icon } from "../parts/badge.tsx";
import { Panel } from "../parts/panel.tsx";
import { PHASES, type Tone } from "../wording.ts";

const REFRESH_S = 10;

export function Events({ state: { pack, supervisor, unixS } }: { state: PackState }): JSX.Element {
  const version = `${supervisor?.phase} ${supervisor?.faults.length} ${Math.floor(unixS / REFRESH_S)}`;
  const { value, problem } = useAnswer<EventPage>(`events?pack=${pack.id}`, version);
  return (
    <Panel title="Latest events" class="events">
      {problem && <p class="empty">Cannot be read: {problem}.</p>}
      {value?.events.length === 0 && <p class="empty">Nothing has happened yet.</p>}
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: it scrolls, also by keyboard */}
      <ol tabIndex={0} aria-label="Events, newest first">
        {value?.events.map(({ cursor, event }) => (
          <li key={cursor}>
            <Icon tone={toneOf(event)} />
            <p>{textOf(event)}</p>
            <time class="muted">{moment(event.unixS)}</time>
          </li>
        ))}
      </ol>
    </Panel>
  );
}

function textOf({ phase, text }: Event): string {
  if (phase === "monitoring") return "Monitoring began";
  return phase ? `Contactors: ${PHASES[phase].toLowerCase()}` : capitalised(text);
}

function toneOf({ kind, fault, outcome }: Event): Tone {
  if (kind === "fault-raised") return fault?.severity ?? "unknown";
  if (kind === "fault-cleared") return "good";
  return outcome && outcome.result !== "done" ? "warning" : "info";
}
