import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { cellwarden, scratchFolder } from "../support/command.ts";

const PACK = `id: barn
cells: { chemistry: lfp, inSeries: 8, capacityAh: 50 }
limits: { chargeCurrentA: 20, dischargeCurrentA: 30, cellMaxV: }
`;

test.each([
  "doctor barn.yaml",
  "diagnoses barn.yaml",
  "simulator barn.yaml --list",
  "simulate idle.yaml",
  "replay idle.log --pack barn.yaml",
])("%s names a limit that was left empty", (line) => {
  const folder = scratchFolder();
  writeFileSync(join(folder, "barn.yaml"), PACK);
  writeFileSync(
    join(folder, "idle.yaml"),
    "pack: barn.yaml\nscenarios: [{ name: idle, steps: [{ atS: 1 }] }]\n",
  );
  writeFileSync(join(folder, "idle.log"), "(1.000000) can0 123#00\n");
  const args = line.split(" ").map((word) => (word.includes(".") ? join(folder, word) : word));
  const { stdout, stderr } = cellwarden(args);
  expect(stdout + stderr).toContain("barn.yaml: limits.cellMaxV: has no value, so its default applies");
});
