import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { scratchFolder } from "../../../../test/support/command.ts";
import { loadGateway } from "../index.ts";
import { isBank, membershipOf, remakePacks, sourcesOf } from "./index.ts";

function load(banks: string) {
  const folder = scratchFolder();
  const write = (id, inSeries, more = "") =>
    writeFileSync(
      join(folder, `${id}.yaml`),
      `id: ${id}\ninterface: can-${id}\ncells: { chemistry: lfp, inSeries: ${inSeries}, capacityAh: 100 }\nlimits: { chargeCurrentA: 50, dischargeCurrentA: 100 }\n${more}`,
    );
  for (const id of ["a", "b", "c"]) write(id, 16);
  write("short", 15);
  write("own", 16, "inverter: { dialect: pylontech }");
  for (const id of ["hv1", "hv2"]) write(id, 128);
  const packs = ["a", "b", "c", "short", "own", "hv1", "hv2"].map((id) => `${id}.yaml`);
  writeFileSync(join(folder, "site.yaml"), `packs: [${packs}]\nbanks:\n${banks}`);
  return loadGateway([join(folder, "site.yaml")]).packs;
}

test("a bank comes after the packs, as one pack of their summed size, and can be made again", () => {
  const packs = load("  - { id: 7, strings: [b, a], inverter: { dialect: byd-hvs, interface: can9 } }");
  expect(packs.at(-1)).toMatchObject({
    id: "7",
    mode: "monitor",
    interface: "can9",
    cells: { inSeries: 16, capacityAh: 200, resistanceOhm: 0.00025 },
    limits: { chargeCurrentA: 100, dischargeCurrentA: 200, obeyS: 8 },
  });
  expect(packs.slice(0, 3).map((pack) => [membershipOf(pack)?.bankId, pack.limits.obeyS])).toEqual([
    ["7", 9],
    ["7", 9],
    [undefined, 2],
  ]);
  const again = remakePacks(structuredClone(sourcesOf(packs)), "site.yaml");
  expect(again.find(isBank).strings.map(({ id }) => id)).toEqual(["b", "a"]);
});

test.each([
  ["  - id: x\n    strings: [a]", "site.yaml:4: banks.0.strings: list the ids of at least two packs"],
  [
    "  - id: x\n    strings:\n      - a\n      - b.yaml",
    "site.yaml:6: banks.0.strings.1: there is no pack b.yaml; the ids are a, b",
  ],
  ["  - id: x\n    strings: [a, a]", "site.yaml:4: banks.0.strings.1: a is listed twice"],
  ["  - strings: [a, b]\n    id: c", "site.yaml:4: banks.0.id: a pack or another bank is already called c"],
  [
    "  - { id: x, strings: [a, b] }\n  - { id: y, strings: [c, b] }",
    "site.yaml:4: banks.1.strings.1: b is already a string of the bank x",
  ],
  ["  - { id: x, strings: [a, short] }", "short has 15 lfp cells in series and a has 16 lfp cells in series"],
  ["  - { id: x, strings: [a, own] }", "own has an inverter of its own"],
  ["  - { id: x.y, strings: [a, b] }", "site.yaml:3: banks.0.id: use up to 64 letters"],
  ["  - { id: x, strings: [a, b], inverter: { dialect: pylontech, interface: can-c } }", "c is on can-c"],
  [
    "  - id: x\n    strings: [hv1, hv2]\n    inverter: { dialect: pylontech }",
    "site.yaml:5: banks.0.inverter: the protocol carries at most",
  ],
])("refuses %j", (banks, message) => {
  expect(() => load(banks)).toThrow(message);
});
