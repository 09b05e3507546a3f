import type { LifetimeState, PackState } from "@cellwarden/proto";
import { describeLifetime, isSilent } from "@cellwarden/view";
import type { JSX } from "preact";
import { Facts } from "../parts/facts.tsx";
import { Panel } from "../parts/panel.tsx";

export function Lifetime({ state, lifetime }: { state: PackState; lifetime: LifetimeState }): JSX.Element {
  return (
    <Panel title="Lifetime" isStale={isSilent(state, "lifetime")}>
      <Facts rows={describeLifetime(lifetime.record)} />
    </Panel>
  );
}
