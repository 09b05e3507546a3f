import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { Random } from "@cellwarden/battery/numeric";
import { assetPath, InputError } from "@cellwarden/input";
import { expect, test } from "vitest";
import { scratchFolder } from "../../../test/support/command.ts";
import { EXAMPLE_PACKS, loadPack, packFromProfile } from "./index.ts";

const SMALLEST = `id: shed
cells: { chemistry: lfp, inSeries: 4, capacityAh: 100 }
limits:
  chargeCurrentA: 50
  dischargeCurrentA: 100
`;

function load(content, folder = scratchFolder()) {
  writeFileSync(join(folder, "pack.yaml"), content);
  return loadPack(join(folder, "pack.yaml"));
}

test("the smallest pack file is watched, and takes its limits from the chemistry", () => {
  expect(load(SMALLEST)).toMatchObject({
    name: "shed",
    mode: "monitor",
    native: true,
    cells: { perModule: 4, resistanceOhm: 0.0005 },
    limits: { cellMaxV: 3.7, chargeMinC: 0, shortCircuitA: 200, recoveryCurrentA: 5 },
    timing: { staleS: { fast: 0.25, cells: 0.5, temperatures: 2.5 }, leaseS: 0.3 },
  });
});

test.each([
  [SMALLEST.replace("inSeries: 4", "inSeries: four"), /pack.yaml:2: cells.inSeries: .*expected number/],
  [SMALLEST.replace("  chargeCurrentA: 50\n", ""), /pack.yaml:3: limits.chargeCurrentA: missing/],
  [`${SMALLEST}  cellMaxVolts: 3\n`, /pack.yaml:6: limits.cellMaxVolts: unknown key/],
  [`${SMALLEST}  cellMaxV: 3.5\n`, /pack.yaml:6: limits.cellMaxV: 3.5 must be above cellFullV, which is 3.6/],
  [`${SMALLEST}  cellMaxV: 3650\n`, /pack.yaml:6: limits.cellMaxV: .*volts/],
  [`${SMALLEST}  chargeMaxC: 318\n`, /pack.yaml:6: limits.chargeMaxC: .*Celsius/],
  [`${SMALLEST}  cellMaxV: .nan\n`, /pack.yaml:6: limits.cellMaxV: /],
  [`${SMALLEST}mode: control\n`, /contactors: missing, and control mode needs it/],
  [
    `${SMALLEST}mode: control\nprofile: bmw-i3\n`,
    /pack.yaml:6: mode: control needs a device for the contactors/,
  ],
  [
    `${SMALLEST}mode: control\ncontactors: { prechargeOhm: 1, linkCapacitanceF: 0.001, breakCurrentA: 9 }\n`,
    /too short to watch/,
  ],
  [
    `${SMALLEST}mode: control\ncontactors: { prechargeOhm: 1, linkCapacitanceF: 1, breakCurrentA: 9, prechargeHeatJ: 99 }\n`,
    /contactors.prechargeHeatJ: 99 J leaves no room .* needs 237 J/,
  ],
  [`${SMALLEST}  peakDischargeCurrentA: 150\n`, /limits.peakS: missing, and a peak current needs its time/],
  [`${SMALLEST}  peakS: 5\n`, /pack.yaml:6: limits.peakS: needs a peakChargeCurrentA or/],
  [
    `${SMALLEST}  peakChargeCurrentA: 40\n  peakS: 5\n`,
    /peakChargeCurrentA: 40 must be above chargeCurrentA/,
  ],
  [
    `${SMALLEST}  peakChargeCurrentA: 300\n  peakS: 5\n  shortCircuitA: 250\n`,
    /250 must be above peakChargeCurrentA/,
  ],
  [`${SMALLEST}timing: { leaseS: 0.1 }\n`, /pack.yaml:6: timing.leaseS: 0.1 s must cover at least three/],
  [`${SMALLEST}profile: leaf\n`, /pack.yaml:6: profile: .*nissan-leaf/],
  [`${SMALLEST}version: 2\n`, /pack.yaml:6: version: this release reads pack files of version 1/],
  [SMALLEST.replace("shed", "a.b *"), /pack.yaml:1: id: use up to 64 letters/],
  ["- a list\n", /top level: expected keys/],
])("a mistake is named with its key and line: %#", (content, message) => {
  expect(() => load(content)).toThrow(message);
});

test("a pack file saved on Windows, or with a section left empty, reads like a clean one", () => {
  const saved = Buffer.from(`\ufeff${SMALLEST}thermal:\nname: 12\n`.replaceAll("\n", "\r\n"), "utf16le");
  expect(load(saved)).toMatchObject({ name: "12", limits: load(SMALLEST).limits });
});

test("a profile describes its pack, and a pack file may correct it", () => {
  expect(packFromProfile("nissan-leaf")).toMatchObject({
    id: "nissan-leaf",
    native: false,
    cells: { capacityAh: 176 },
  });
  const smaller = load("id: old\nprofile: nissan-leaf\ncells: { capacityAh: 66 }\n");
  expect(smaller.cells).toMatchObject({ capacityAh: 66, inSeries: 96 });
});

test("a profile of one's own is found beside the pack file", () => {
  const folder = scratchFolder();
  for (const name of ["bmw-i3.yaml", "bmw-i3.dbc"]) {
    writeFileSync(join(folder, name), readFileSync(assetPath(`packages/can/profiles/${name}`)));
  }
  expect(load("id: mine\nprofile: bmw-i3.yaml\n", folder).profile.file).toBe(join(folder, "bmw-i3.yaml"));
});

test("damaged pack files load or are refused, and never crash", () => {
  const random = new Random(1);
  const folder = scratchFolder();
  const pieces = [
    ":",
    "{",
    "]",
    "\n",
    "- ",
    "&a ",
    "*a",
    "null",
    "-1",
    "1e999",
    '"',
    "__proto__",
    "\0",
    "true",
    "",
  ];
  const any = (from) => from[Math.floor(random.uniform(0, from.length))];
  const examples = EXAMPLE_PACKS.map((name) => readFileSync(assetPath(`deploy/packs/${name}.yaml`), "utf8"));
  const outcomes = new Set();
  for (let round = 0; round < 400; round++) {
    const words = any(examples).split(/\b/);
    for (let edit = 0; edit <= round % 3; edit++)
      words[Math.floor(random.uniform(0, words.length))] = any(pieces);
    try {
      outcomes.add(typeof load(words.join(""), folder).id);
    } catch (error) {
      outcomes.add(error instanceof InputError ? "refused" : error);
    }
  }
  expect([...outcomes].sort()).toEqual(["refused", "string"]);
});
