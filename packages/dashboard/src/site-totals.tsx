import type { PackState, UsageHour } from "@cellwarden/proto";
import {
  describeEnergy,
  livePart,
  type PackValues,
  valuesOf,
  viewOf,
  withPresentHour,
} from "@cellwarden/view";
import type { JSX } from "preact";
import { fixed } from "./format.ts";
import { Facts } from "./parts/facts.tsx";

interface Props {
  readonly states: readonly PackState[];
  /** By pack, the recorded hours since midnight. */
  readonly hours: ReadonlyMap<string, readonly UsageHour[]> | undefined;
}

/** A sum that leaves a pack out says so. */
function total(values: readonly (number | undefined)[], inWords: (sum: number) => string): string {
  const known = values.filter((value) => value !== undefined);
  if (known.length === 0) return "–";
  const text = inWords(known.reduce((sum, value) => sum + value));
  return known.length < values.length ? `${text} (${known.length} of ${values.length} packs)` : text;
}

export function SiteTotals({ states, hours }: Props): JSX.Element {
  const values = states.map((state) => valuesOf(viewOf(state)));
  const each = (name: keyof PackValues): (number | undefined)[] => values.map((pack) => pack[name]);
  const today = (key: "energyInWh" | "energyOutWh"): (number | undefined)[] =>
    states.map((state) => {
      const recorded = hours?.get(state.pack.id);
      const all = recorded ? withPresentHour(recorded, livePart(state, "lifetime")?.hour) : [];
      return all.length > 0 ? all.reduce((wh, { throughput }) => wh + throughput[key], 0) : undefined;
    });
  return (
    <Facts
      class="panel totals"
      rows={[
        ["Power, into the packs", total(each("powerW"), (watts) => `${fixed(watts / 1000, 1)} kW`)],
        ["Usable energy", total(each("usableWh"), describeEnergy)],
        ["In today", total(today("energyInWh"), describeEnergy)],
        ["Out today", total(today("energyOutWh"), describeEnergy)],
        ["Out in all", total(each("energyOutWh"), describeEnergy)],
      ]}
    />
  );
}
