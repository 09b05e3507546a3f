import type { PackState, SupervisorStatus } from "@cellwarden/proto";
import { trusted } from "@cellwarden/proto/reading";
import { isSilent, viewOf } from "@cellwarden/view";
import type { JSX } from "preact";
import { capitalised, fixed, joined } from "../format.ts";
import { Meter } from "../parts/meter.tsx";
import { Panel } from "../parts/panel.tsx";
import { limitReason } from "../wording.ts";

export function Limits({ state }: { state: PackState }): JSX.Element {
  const { supervisor, pack, readings } = viewOf(state);
  const currentA = trusted(readings.currentA) ?? 0;
  return (
    <Panel
      title="Limits"
      class="limits"
      isStale={isSilent(state, "supervisor")}
      aside={!pack.controlled && "Advice only"}
    >
      {supervisor ? (
        <>
          <Limit way="discharge" supervisor={supervisor} usedA={-currentA} isAdvice={!pack.controlled} />
          <Limit way="charge" supervisor={supervisor} usedA={currentA} isAdvice={!pack.controlled} />
        </>
      ) : (
        <p class="empty">The supervisor has not been heard.</p>
      )}
    </Panel>
  );
}

interface LimitProps {
  readonly way: "charge" | "discharge";
  readonly supervisor: SupervisorStatus;
  readonly usedA: number;
  /** Without data, a controlled pack's limit is zero. A monitored pack's is only advice, and shows as unknown. */
  readonly isAdvice: boolean;
}

function Limit({ way, supervisor: { limits, faults }, usedA, isAdvice }: LimitProps): JSX.Element {
  const { currentA, reason, stringId } = limits[way];
  const voltageV = limits[`${way}VoltageV`];
  return (
    <div class="limit">
      <p>
        <span>
          {capitalised(way)}{" "}
          {voltageV > 0 && (
            <span class="muted">{`${way === "charge" ? "up" : "down"} to ${fixed(voltageV, 0)}\u00a0V`}</span>
          )}
        </span>
        <span class="value">
          {isAdvice && reason === "no-data" ? "–" : fixed(currentA, 0)}
          <small>{"\u00a0A"}</small>
        </span>
      </p>
      <Meter percent={currentA > 0 ? 100 : 0} usedPercent={currentA > 0 ? (100 * usedA) / currentA : 0} />
      <p class="muted">{joined(limitReason(reason, way, faults), stringId)}</p>
    </div>
  );
}
