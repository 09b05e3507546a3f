import type { Event, EventKind, EventPage, PackState } from "@cellwarden/proto";
import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { capitalised, moment } from "../format.ts";
import { useAnswer } from "../gateway/use-answer.ts";
import { Icon } from "../parts/badge.tsx";
import { Panel } from "../parts/panel.tsx";
import { PHASES, type Tone } from "../wording.ts";

const REFRESH_S = 10;

const KINDS: Readonly<Record<string, readonly EventKind[]>> = {
  All: [],
  Faults: ["fault-raised", "fault-cleared"],
  Commands: ["command", "restriction-lapsed"],
  Contactors: ["phase-changed"],
  Gateway: ["started", "stopped", "crashed"],
};

export function Events({ state: { pack, supervisor, unixS } }: { state: PackState }): JSX.Element {
  const [filter, setFilter] = useState({ search: "", kind: "All" });
  // The tokens of the pages that lead to the one on show.
  const [pages, setPages] = useState<readonly string[]>([]);
  const query = new URLSearchParams({ pack: pack.id, search: filter.search, page: pages.at(-1) ?? "" });
  for (const kind of KINDS[filter.kind] ?? []) query.append("kind", kind);
  const isLatest = filter.search === "" && filter.kind === "All" && pages.length === 0;
  // A search may read the whole record, so it is not repeated by itself.
  const version =
    isLatest && `${supervisor?.phase} ${supervisor?.faults.length} ${Math.floor(unixS / REFRESH_S)}`;
  const { value, problem } = useAnswer<EventPage>(`events?${query}`, version, pack.id);
  const narrow = (change: Partial<typeof filter>): void => {
    setFilter({ ...filter, ...change });
    setPages([]);
  };
  const paging = (pages.length > 0 || value?.nextPageToken) && (
    <span class="segments">
      <button type="button" disabled={pages.length === 0} onClick={() => setPages(pages.slice(0, -1))}>
        Newer
      </button>
      <button
        type="button"
        disabled={!value?.nextPageToken || value.nextPageToken === pages.at(-1)}
        onClick={() => setPages([...pages, value?.nextPageToken ?? ""])}
      >
        Older
      </button>
    </span>
  );
  return (
    <Panel title="Latest events" class="events" aside={paging}>
      <div class="search">
        <input
          type="search"
          aria-label="Search the events"
          placeholder="Search"
          maxLength={200}
          onInput={({ currentTarget }) => narrow({ search: currentTarget.value.trim() })}
        />
        <select
          aria-label="Kind of event"
          onChange={({ currentTarget }) => narrow({ kind: currentTarget.value })}
        >
          {Object.keys(KINDS).map((kind) => (
            <option key={kind}>{kind}</option>
          ))}
        </select>
      </div>
      {problem && <p class="empty">Cannot be read: {problem}.</p>}
      {value?.events.length === 0 && (
        <p class="empty">
          {isLatest
            ? "Nothing has happened yet."
            : value.nextPageToken
              ? "No match among these. Older ones are left."
              : "No event matches."}
        </p>
      )}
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
