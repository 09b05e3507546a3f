import type { UsageHour } from "@cellwarden/proto";
import { isSilent, viewOf } from "@cellwarden/view";
import type { JSX } from "preact";
import { counted, fixed, joined, midnightS } from "./format.ts";
import { useAnswer } from "./gateway/use-answer.ts";
import type { PackSummary, Session } from "./index.ts";
import { Badge } from "./parts/badge.tsx";
import { Meter } from "./parts/meter.tsx";
import { Value } from "./parts/value.tsx";
import { SiteTotals } from "./site-totals.tsx";
import { StopAll } from "./stop-all.tsx";
import { bySite, condition, contactorsInWords, describePack, TONE_RANK, worstFirst } from "./wording.ts";

const REFRESH_S = 60;

interface Props {
  readonly states: readonly PackSummary[];
  readonly session: Session;
  readonly onSignIn: () => void;
}

export function Overview({ states, session, onSignIn }: Props): JSX.Element {
  const rank = (state: PackSummary): number => TONE_RANK.indexOf(condition(state).tone);
  const troubled = states.filter((state) => condition(state).tone !== "good").length;
  const worst = (members: PackSummary[]): number => Math.min(...members.map(rank));
  const sites = bySite(states, ({ pack }) => pack.site).sort(([, a], [, b]) => worst(a) - worst(b));
  const nowS = states[0]?.unixS ?? 0;
  // An hour leaves a pack's state as it enters the history, so the history is asked again a moment later.
  const version = Math.floor((nowS - 3) / REFRESH_S);
  const today = useAnswer<[string, UsageHour[]][]>(
    `today?from=${Math.max(0, midnightS(nowS) - 1800)}`,
    version,
  );
  const hours = today.value && new Map(today.value);
  return (
    <>
      <div class="heading">
        <div>
          <h1>All packs</h1>
          <p class="muted">
            {joined(counted(states.length, "pack"), troubled > 0 && `${troubled} to look at`)}
          </p>
        </div>
        <StopAll session={session} onSignIn={onSignIn} />
      </div>
      {sites.map(([site, members]) => (
        <section key={site} class="site">
          {(site || sites.length > 1) && <h2>{site || "No site"}</h2>}
          <SiteTotals states={members.filter(({ bank }) => !bank)} hours={hours} />
          <div class="cards">
            {members
              .toSorted((a, b) => Number(!a.bank) - Number(!b.bank) || rank(a) - rank(b))
              .map((state) => (
                <Card key={state.pack.id} state={state} />
              ))}
          </div>
        </section>
      ))}
    </>
  );
}

function Card({ state }: { state: PackSummary }): JSX.Element {
  const { pack, supervisor, resistancePercent = [] } = state;
  const { tone, text } = condition(state);
  const {
    socPercent: charge,
    packVoltageV,
    currentA,
    temperatureMaxC,
    equivalentCycles,
  } = viewOf(state).readings;
  const phase = supervisor && pack.controlled && `Contactors: ${contactorsInWords(supervisor).toLowerCase()}`;
  return (
    <a class={`panel card ${tone} ${isSilent(state, "supervisor") ? "stale" : ""}`} href={`#/${pack.id}`}>
      <header>
        <h3>{pack.name}</h3>
        <Badge tone={tone}>{text}</Badge>
      </header>
      <p class="muted">
        {joined(
          state.bank && `Bank of ${state.bank.strings.length} strings`,
          describePack(pack),
          equivalentCycles.value !== undefined && `${fixed(equivalentCycles.value, 1)} cycles`,
          state.lifetime?.record.simulated && "simulated history",
        )}
      </p>
      <div class="figures">
        <Value reading={charge} digits={0} unit="%" />
        <Value reading={packVoltageV} digits={1} unit="V" />
        <Value reading={currentA} digits={1} unit="A" />
        <Value reading={temperatureMaxC} digits={0} unit="°C" />
      </div>
      <Meter percent={charge.value} bound={charge.bound} isStale={charge.quality === "stale"} />
      {resistancePercent.some(Boolean) && <Resistances percents={resistancePercent} />}
      <p>{joined(phase, worstFirst(supervisor?.faults ?? [])[0]?.summary)}</p>
    </a>
  );
}

function Resistances({ percents }: { percents: readonly (number | null)[] }): JSX.Element {
  const bars = percents.map((percent, at) => (percent ? `M${at + 0.5} 100V${170 - percent}` : "")).join("");
  const caption = `Highest resistance: ${fixed(Math.max(...percents.map(Number)), 0)} % of baseline`;
  return (
    <figure class="spark">
      <svg viewBox={`0 0 ${percents.length} 100`} preserveAspectRatio="none" aria-hidden="true">
        <path d={bars} />
      </svg>
      <figcaption class="muted">{caption}</figcaption>
    </figure>
  );
}
