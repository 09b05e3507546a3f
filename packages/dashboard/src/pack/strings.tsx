import type { BankState, BankString, PackState } from "@cellwarden/proto";
import { isSilent } from "@cellwarden/view";
import type { JSX } from "preact";
import { capitalised, fixed } from "../format.ts";
import { Panel } from "../parts/panel.tsx";
import { Value } from "../parts/value.tsx";
import { PHASES } from "../wording.ts";

const HEADINGS = [
  "String",
  "Contactors",
  "Voltage",
  "Current",
  "Charge",
  "Share",
  "Discharge limit",
  "Charge limit",
];

export function Strings({ state, bank }: { state: PackState; bank: BankState }): JSX.Element {
  const connected = bank.strings.filter((string) => string.connected).length;
  return (
    <Panel
      title="Strings"
      isStale={isSilent(state, "bank")}
      aside={`${connected} of ${bank.strings.length} on the link`}
    >
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: it scrolls, also by keyboard */}
      <div class="scrolls" tabIndex={0}>
        <table class="figures-table strings">
          <thead>
            <tr>
              {HEADINGS.map((heading) => (
                <th key={heading} scope="col">
                  {heading}
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            {bank.strings.map((string) => (
              <Row key={string.packId} string={string} />
            ))}
          </tbody>
        </table>
      </div>
      {bank.strings.map(
        ({ packId, name, waiting }) =>
          waiting && <p key={packId} class="muted">{`${name} waits to join. ${capitalised(waiting)}.`}</p>,
      )}
    </Panel>
  );
}

function Row({ string }: { string: BankString }): JSX.Element {
  const { packId, name, phase, waiting, limits } = string;
  return (
    <tr>
      <td>
        <a href={`#/${packId}`}>{name}</a>
      </td>
      <td>{waiting && phase === "open" ? "Waiting" : PHASES[phase]}</td>
      <td>
        <Value reading={string.voltageV} digits={2} unit="V" />
      </td>
      <td>
        <Value reading={string.currentA} digits={1} unit="A" />
      </td>
      <td>
        <Value reading={string.socPercent} digits={0} unit="%" />
      </td>
      <td>
        <Value reading={string.sharePercent} digits={0} unit="%" />
      </td>
      {(["discharge", "charge"] as const).map((way) => (
        <td key={way}>{limits ? `${fixed(limits[way].currentA, 0)}\u00a0A` : "–"}</td>
      ))}
    </tr>
  );
}
