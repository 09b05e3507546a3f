import { describe, expect, it } from "vitest";
import { dataPath, lacksData } from "../../../../test/support/needs.ts";
import {
  betaCurve,
  chainCounts,
  neededSettleUs,
  PAPER_TIMING,
  readNtcTable,
  scanUs,
  sensorOhm,
  steinhartHartCurve,
  tableCurve,
} from "./index.ts";

const CHAIN = { fixedOhm: 10e3, onResistanceOhm: 250, adcBits: 12 };

it("scans ten channels in the paper's 1.84 ms", () => {
  expect(scanUs({ ...PAPER_TIMING, settleUs: 0 }, 10) / 1000).toBeCloseTo(1.84, 2);
});

it("waits nine time constants for twelve bits", () => {
  expect(neededSettleUs(CHAIN, 1e-9, PAPER_TIMING.selectUs)).toBe(86);
  expect(neededSettleUs(CHAIN, 40e-12, PAPER_TIMING.selectUs)).toBe(0);
});

it("follows the Beta and Steinhart-Hart equations, both ways", () => {
  expect(betaCurve(10e3, 3435).resistanceOhm(85)).toBeCloseTo(1451.3, 0);
  const curve = steinhartHartCurve(1.129148e-3, 2.34125e-4, 8.76741e-8);
  expect(curve.temperatureC(10e3)).toBeCloseTo(25, 2);
  for (const celsius of [-54, 0, 149])
    expect(curve.temperatureC(curve.resistanceOhm(celsius))).toBeCloseTo(celsius, 6);
  for (const ohm of [-1, 0, 1, 1e9, Number.NaN]) expect(curve.temperatureC(ohm)).toBeUndefined();
});

describe.skipIf(lacksData()).each([
  ["murata_ncpxxxh103.csv", 3434],
  ["semitec_103at.csv", 3435],
])("against %s from -20 to 60 °C", (name, betaK) => {
  const load = () => readNtcTable(dataPath("cells/ntc", name)).rows;
  const inRange = ({ temperatureC }: { temperatureC: number }) => temperatureC >= -20 && temperatureC <= 60;

  // The on-resistance is anywhere in the multiplexer's range, and is learned from a grounded channel.
  it.for([
    { tolerance: 0.0005, limitC: 0.2 },
    { tolerance: 0.01, limitC: 0.66 },
  ])(
    "is within $limitC °C with a fixed resistor known to $tolerance",
    async ({ tolerance, limitC }, { annotate }) => {
      const rows = load();
      const curve = tableCurve(rows);
      let worstC = 0;
      for (const { temperatureC, resistanceOhm } of rows.filter(inRange)) {
        for (const onResistanceOhm of [80, 250, 500, 1050]) {
          for (const corner of [0, 1, 2, 3, 4, 5, 6, 7]) {
            const sign = (bit: number) => (corner & bit ? 1 : -1);
            const board = { ...CHAIN, onResistanceOhm, fixedOhm: CHAIN.fixedOhm * (1 + sign(1) * tolerance) };
            const read = (ohm: number, noise: number) => Math.round(chainCounts(board, ohm)) + noise;
            const learnedOhm = sensorOhm({ ...CHAIN, onResistanceOhm: 0 }, read(0, sign(2)));
            const ohm = sensorOhm({ ...CHAIN, onResistanceOhm: learnedOhm }, read(resistanceOhm, sign(4)));
            worstC = Math.max(worstC, Math.abs((curve.temperatureC(ohm) ?? Infinity) - temperatureC));
          }
        }
      }
      await annotate(`worst error ${worstC.toFixed(3)} °C`);
      expect(worstC).toBeLessThanOrEqual(limitC);
    },
  );

  it.for([0, 1])("predicts omitted rows within 0.1 °C (parity %d)", async (parity, { annotate }) => {
    const rows = load();
    const curve = tableCurve(rows.filter((_, index) => index % 2 === parity));
    const errorsC = rows
      .filter((row, index) => index % 2 !== parity && inRange(row))
      .map((row) => Math.abs((curve.temperatureC(row.resistanceOhm) ?? Infinity) - row.temperatureC));
    await annotate(`worst error ${Math.max(...errorsC).toFixed(3)} °C`);
    expect(errorsC.length).toBeGreaterThan(7);
    expect(Math.max(...errorsC)).toBeLessThanOrEqual(0.1);
  });

  it("shows Beta alone to be off by more than 2 °C at -20 °C", async ({ annotate }) => {
    const readC = betaCurve(10e3, betaK).temperatureC(tableCurve(load()).resistanceOhm(-20)) ?? -20;
    await annotate(`Beta reads ${readC.toFixed(2)} °C`);
    expect(readC).toBeGreaterThan(-18);
  });
});
