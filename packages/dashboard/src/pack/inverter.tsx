import type { InverterState, PackState } from "@cellwarden/proto";
import { isSilent } from "@cellwarden/view";
import type { JSX } from "preact";
import { fixed, joined } from "../format.ts";
import { Badge } from "../parts/badge.tsx";
import { Facts } from "../parts/facts.tsx";
import { Panel } from "../parts/panel.tsx";

export function Inverter({ state, inverter }: { state: PackState; inverter: InverterState }): JSX.Element {
  const { dialect, make, heard, chargeCurrentA, chargeVoltageV, dischargeCurrentA, dischargeVoltageV } =
    inverter;
  const isStale = isSilent(state, "inverter");
  const link = heard !== undefined && !isStale && (
    <Badge tone={heard ? "good" : "warning"}>{heard ? "Answering" : "Silent"}</Badge>
  );
  return (
    <Panel title="Inverter" isStale={isStale} aside={link}>
      <Facts
        rows={[
          ["Protocol", joined(dialect, make !== "other" && make)],
          [
            "Told to charge",
            `at most ${fixed(chargeCurrentA, 0)}\u00a0A, up to ${fixed(chargeVoltageV, 1)}\u00a0V`,
          ],
          [
            "Told to discharge",
            `at most ${fixed(dischargeCurrentA, 0)}\u00a0A, down to ${fixed(dischargeVoltageV, 1)}\u00a0V`,
          ],
        ]}
      />
    </Panel>
  );
}
