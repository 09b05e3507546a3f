import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { Random } from "@cellwarden/battery/numeric";
import { estimateLog, readCellLog, readCellModel } from "@cellwarden/battery/soc";
import { InputError } from "@cellwarden/input";
import { describe, expect, test } from "vitest";
import { cellwarden, scratchFolder } from "../support/command.ts";
import { dataPath, lacksData } from "../support/needs.ts";

/** A made-up cell of 2.9 Ah, drained by pulses: time, current, voltage, temperature and Ah. */
const ROWS = Array.from({ length: 700 }, (_, row) => {
  const currentA = row % 2 === 0 ? -1 : -2;
  const ah = (-1.5 * 10 * row) / 3600;
  return [
    10 * row,
    currentA,
    Number((4.15 + 0.3 * ah + 0.04 * currentA).toFixed(4)),
    25,
    Number(ah.toFixed(5)),
  ] as const;
});
const HEADING = "time_s,current_a,voltage_v,temperature_c,ah";
const csv = (rows: readonly (readonly unknown[])[], heading = HEADING) =>
  `${heading}\n${rows.map((row) => row.join()).join("\n")}\n`;
const estimate = (input: string | Buffer, ...flags: string[]) =>
  cellwarden(["soc", "estimate", "-", "--model", "nca", ...flags], { input });

function saved(text: string) {
  const file = join(scratchFolder(), "log.csv");
  writeFileSync(file, text);
  return file;
}

test("fit writes a model with which estimate prints a row for each row, and draws it", () => {
  const [log, folder] = [saved(csv(ROWS)), scratchFolder()];
  const [model, plot] = [join(folder, "model.json"), join(folder, "soc.svg")];
  const fit = cellwarden(["soc", "fit", log, "--capacity-ah", "2.9", "--out", model, "--json"]);
  expect(JSON.parse(fit.stdout).files[0].voltage_rmse_v).toBeLessThan(0.01);
  const lines = cellwarden(["soc", "estimate", log, "--model", model, "--plot", plot])
    .stdout.trim()
    .split("\n");
  expect(lines[0]).toBe("time_s,soc_percent,sigma_percent");
  expect(lines).toHaveLength(ROWS.length + 1);
  expect(Number(lines[349]?.split(",")[1])).toBeCloseTo(50, 0);
  expect(readFileSync(plot, "utf8")).toContain("Three sigma");
});

test("estimate is causal and never reads ah", () => {
  const start = estimate(csv(ROWS.slice(0, 200).map((row) => [...row.slice(0, 4), "nonsense"])));
  expect(start.stdout.split("\n")).toHaveLength(202);
  expect(estimate(csv(ROWS)).stdout.startsWith(start.stdout)).toBe(true);
});

test("a spreadsheet's export with a reversed current gives the same estimate, and says so", () => {
  const rows = ROWS.map(
    ([timeS, currentA, voltageV]) =>
      `${timeS};${-1000 * currentA};${(1000 * voltageV).toFixed(1).replace(".", ",")};25`,
  );
  const text = `\uFEFFCell 7\r\n\r\nTest Time;Strom;U;Temp\r\ns;mA;mV;°C\r\n${rows.join("\r\n")}`;
  const { stdout, stderr } = estimate(Buffer.from(text, "utf16le"));
  expect(stderr).toMatch(/sign is reversed.*--current-sign/);
  expect(stdout).toBe(estimate(csv(ROWS)).stdout);
});

test.each([
  [
    "millivolts without a unit",
    csv(
      ROWS.map(([t, i, v]) => [t, i, Math.round(1000 * v)]),
      "time,current,voltage",
    ),
    /:2: .*--voltage-column "voltage \(mV\)"/,
  ],
  [
    "a clock that restarts",
    csv(ROWS.map(([t, ...rest]) => [t % 1000, ...rest])),
    /:102: time goes back.*--time-column/,
  ],
  [
    "another kind of cell",
    csv(
      ROWS.map(([t, i, v]) => [t, i, 3 * v]),
      "time,current,voltage",
    ),
    /check --model/,
  ],
])("%s is refused with its cause", (_, text, message) => {
  expect(estimate(text)).toMatchObject({ status: 2, stdout: "", stderr: expect.stringMatching(message) });
});

test.each([
  ["without a sign", (ah: number) => -ah],
  ["that starts elsewhere", (ah: number) => ah + 7],
  ["that restarts", (ah: number) => ah % 1],
])("a counter %s gives the same charge", (_, written) => {
  const file = saved(csv(ROWS.map(([t, i, v, c, ah]) => [t, i, v, c, written(ah).toFixed(5)])));
  expect(readCellLog(file, 2.9, { withAh: true }).log.ah?.at(-1)).toBeCloseTo(-2.9125, 1);
});

test("a counter that disagrees with the current is named and left out", () => {
  const { log, warnings } = readCellLog(
    saved(csv(ROWS.map(([t, i, v, c, ah]) => [t, i, v, c, 3 * ah]))),
    2.9,
    { withAh: true },
  );
  expect(log.ah).toBeUndefined();
  expect(warnings.join()).toMatch(/Ah column disagrees/);
});

test("a damaged log gives finite estimates or an input error", () => {
  const [random, model, file] = [new Random(5), readCellModel("nca"), saved("")];
  const damage = ["", "0", "-1", "1e9", "-1e9", "280", "x", "12:00:00"];
  let estimated = 0;
  for (let round = 0; round < 150; round++) {
    const pick = (cell: number) =>
      random.uniform() < 0.01 ? damage[Math.floor(random.uniform(0, damage.length))] : cell;
    writeFileSync(file, csv(ROWS.slice(0, 30).map((row) => row.map(pick))));
    let values: number[];
    try {
      const { soc, sigma } = estimateLog(model, readCellLog(file, 2.9).log);
      values = [...soc, ...sigma];
    } catch (error) {
      expect(error).toBeInstanceOf(InputError);
      continue;
    }
    expect(values.every(Number.isFinite)).toBe(true);
    estimated++;
  }
  expect(estimated).toBeGreaterThan(50);
});

describe.skipIf(lacksData())("testers' own exports", () => {
  test.each([
    ["arbin_a123_ocv_25c.csv", 2.05, 299, -0.0377],
    ["digatron_lg_hg2_us06_m10c.csv", 3, 270, undefined],
    ["telemetry_lead_acid_3a.csv", 20, 299, undefined],
  ])("%s reads as a discharge", (name, capacityAh, rows, ah) => {
    const { log, warnings } = readCellLog(dataPath("cells/raw-exports", name), capacityAh, { withAh: true });
    expect(log.timeS).toHaveLength(rows);
    expect(Math.min(...log.currentA)).toBeLessThan(-0.07);
    expect(/reversed/.test(warnings.join())).toBe(name.startsWith("telemetry"));
    expect(log.ah === undefined).toBe(name.startsWith("telemetry"));
    if (ah) expect(log.ah?.at(-1)).toBeCloseTo(ah, 3);
  });
});
