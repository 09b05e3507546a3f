import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { packFromProfile } from "@cellwarden/config";
import { replay } from "@cellwarden/replay";
import { expect, test } from "vitest";
import { scratchFolder } from "../support/command.ts";

const DBC = `BO_ 256 Data: 8 Pack
${["A", "B", "C", "D"].map((name, at) => ` SG_ ${name} : ${16 * at}|16@1- (1,0) [0|0] "" X`).join("\n")}
`;
const cell = (quantity: string, index?: number) => ({ quantity, scale: 0.001, index });
const CURRENT = { quantity: "currentA" };

/** Replays a minute of one frame a second with four values, from a pack of two cells. */
function watch(signals: object, values: number[]) {
  const folder = scratchFolder();
  const pack = {
    cells: { chemistry: "nmc", inSeries: 2, capacityAh: 50 },
    limits: { chargeCurrentA: 50, dischargeCurrentA: 50 },
  };
  writeFileSync(join(folder, "p.dbc"), DBC);
  writeFileSync(
    join(folder, "p.yaml"),
    JSON.stringify({ version: 1, dbc: "p.dbc", pack, messages: { Data: { periodS: 1, signals } } }),
  );
  const data = new Uint8Array(Int16Array.from(values).buffer);
  async function* log() {
    yield Array.from({ length: 60 }, (_, timeS) => ({ timeS, id: 256, extended: false, data }));
  }
  return replay(log(), packFromProfile(join(folder, "p.yaml")), () => undefined);
}

test.each([
  ["single cells", { A: cell("cellVoltageV", 0), B: cell("cellVoltageV", 1), C: CURRENT }],
  ["their extremes", { A: cell("cellMinV"), B: cell("cellMaxV"), C: CURRENT }],
])("a pack voltage that is not sent follows from %s", async (_name, signals) => {
  const { voltageV, socPercent, faults } = await watch(signals, [3700, 3720, 0, 0]);
  expect(voltageV.last).toBeCloseTo(7.42, 6);
  expect(socPercent).not.toBeNull();
  expect(faults).toEqual([]);
});

test("nothing is missed that the profile never promised, and only what it did is named", async () => {
  expect((await watch({ A: cell("packVoltageV") }, [7400, 0, 0, 0])).faults).toEqual([]);
  const { faults } = await watch(
    { A: cell("packVoltageV"), B: { ...CURRENT, notAvailable: -1 } },
    [7400, -1, 0, 0],
  );
  expect(faults).toMatchObject([{ code: "data-missing", detail: "no current" }]);
});

test.each([
  [30_000, []],
  [3000, ["insulation-low"]],
  [500, ["insulation-low", "insulation-fault"]],
])("a pack's own insulation of %d ohms is judged by our limits", async (ohms, codes) => {
  const { faults } = await watch({ A: cell("packVoltageV"), B: { quantity: "insulationOhm" } }, [
    7400,
    ohms,
    0,
    0,
  ]);
  expect(faults.map(({ code }) => code).sort()).toEqual(codes.sort());
});
