import { join } from "node:path";
import { expect, it } from "vitest";
import { ROOT } from "../../../../test/support/needs.ts";
import { ANALOG_ROWS, CELL_ROWS } from "./analog-inputs.ts";
import { BINARY_ROWS } from "./binary-inputs.ts";
import { withoutGaps } from "./measurements.ts";

const COUNTS = { 1: "1", 10: "0.1", 1000: "0.001", 1e9: "10⁻⁹" };

function deadbandOf(deadband) {
  if (deadband === undefined) return "Any change";
  if (deadband === "powerW") return "`currentA` × the nominal voltage";
  return typeof deadband === "string" ? `\`${deadband}\`` : `${deadband.percent} %`;
}

const table = (headings: string[], rows: string[][]) =>
  [
    `| ${headings.join(" | ")} |`,
    `|${"---|".repeat(headings.length)}`,
    ...rows.map((row) => `| ${row.join(" | ")} |`),
  ].join("\n");

const analogTable = (rows: object, suffix = "") =>
  table(
    ["Index", "Value", "One count", "Deadband"],
    Object.entries(rows).map(([index, { name, unit, perUnit, deadband }]) => [
      index + suffix,
      name,
      `${COUNTS[perUnit]} ${unit}`.trim(),
      deadbandOf(deadband),
    ]),
  );

function gapsOf(rows) {
  const gaps = withoutGaps(rows).flatMap((row, index) => (row ? [] : index));
  return `Nothing measures these indices, so they are always unknown: ${gaps.join(", ")}.`;
}

it("docs/dnp3-points.md is current", async () => {
  await expect(`# DNP3 points

Every pack's [outstation](dnp3.md) has these points. The page is made from the outstation's own tables, by
\`npm run -s tool -- vitest run --project unit point-list --update\`.

Binary inputs 0 to 53 and analogue inputs 0 to 26 are laid out after a battery bank in the DNP Users Group's
application note AN2018-001, in the order of [EPRI's outstation](https://github.com/epri-dev/der-dnp3-an2018). The type
and the state have SunSpec's numbers. The product does not implement that note's whole profile.

## Binary inputs: class 1

An alarm is a critical [fault](diagnoses.md). A point that names neither an alarm nor a warning stands for both.

${table(
  ["Index", "Is 1 for"],
  Object.entries(BINARY_ROWS).map(([index, { name }]) => [index, name]),
)}

${gapsOf(BINARY_ROWS)}

## Analogue inputs of the battery: class 2

A deadband with a name is a [setting](dnp3.md#events). One in per cent is a share of the value last reported.

${analogTable(ANALOG_ROWS)}

${gapsOf(ANALOG_ROWS)}

## Analogue inputs of the cells: class 3

\`n\` is the cell's number, from 0. No point lies beyond the last cell.

${analogTable(CELL_ROWS, " + n")}
`).toMatchFileSnapshot(join(ROOT, "docs/dnp3-points.md"));
});
