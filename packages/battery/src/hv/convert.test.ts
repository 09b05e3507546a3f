import { describe, expect, it } from "vitest";
import { quantile, Random } from "../numeric/index.ts";
import { METER_ERROR, THERMOMETER_ERROR_K } from "./convert.ts";
import {
  acrossLegs,
  BuiltChannel,
  type Channel,
  convertCounts,
  ISOLATION_AMPLIFIER,
  RESISTOR_LEG,
} from "./index.ts";

const BOARDS = 1000;
const TEMPERATURES_C = [-40, -10, 25, 60, 85, 105];

/** `atLimits` puts every part at one end of its range, which uniform parts almost never are. */
function survey(design: Channel, legs: number, calibratedAtC: number[], atLimits: boolean) {
  const errorsPercent = TEMPERATURES_C.map((): number[] => []);
  let [worstShareOfBound, widestBoundPercent] = [0, 0];
  for (let seed = 0; seed < BOARDS; seed++) {
    const random = new Random(seed);
    const draw = () => (atLimits ? Math.sign(random.uniform(-1, 1)) : random.uniform(-1, 1));
    const channels = Array.from({ length: legs }, () => {
      const built = new BuiltChannel(design, draw);
      const read = (voltageV: number, boardC: number) =>
        built.digitise(built.outputV(voltageV, boardC), random);
      const point = (voltageV: number, boardC: number) => ({
        voltageV: voltageV * (1 + draw() * METER_ERROR),
        counts: read(voltageV, boardC),
      });
      const calibrations = calibratedAtC.map((temperatureC) => ({
        temperatureC,
        low: point(40, temperatureC),
        high: point(400, temperatureC),
      }));
      built.age = 1;
      return (voltageV: number, boardC: number, sensedC?: number) =>
        convertCounts(design, calibrations, read(voltageV, boardC), sensedC);
    });
    for (const [index, boardC] of TEMPERATURES_C.entries()) {
      const measure = (packV: number, sensedC?: number) => {
        const share = legs === 1 ? 1 : random.uniform(-0.1, 1.1);
        const result = acrossLegs(
          channels.map((read, leg) => read(packV * (leg === 0 ? share : 1 - share), boardC, sensedC)),
        );
        const errorV = Math.abs(result.voltageV - packV);
        worstShareOfBound = Math.max(worstShareOfBound, result.saturated ? Infinity : errorV / result.boundV);
        return { errorV, boundV: result.boundV };
      };
      const sensedC = boardC + draw() * THERMOMETER_ERROR_K;
      const { errorV, boundV } = measure(450, sensedC);
      errorsPercent[index]?.push(errorV / 4.5);
      widestBoundPercent = Math.max(widestBoundPercent, boundV / 4.5);
      for (const packV of [0, random.uniform(0, 450)]) measure(packV, sensedC);
      measure(450);
    }
  }
  const p95Percent = quantile(errorsPercent.flat(), 0.95);
  const worstP95Percent = Math.max(...errorsPercent.map((errors) => quantile(errors, 0.95)));
  return { worstShareOfBound, widestBoundPercent, p95Percent, worstP95Percent };
}

describe.each([
  ["isolation resistors", RESISTOR_LEG, 2],
  ["isolation amplifier", ISOLATION_AMPLIFIER, 1],
])("1,000 boards with %s", (name, design, legs) => {
  it.for([[[]], [[25]], [[25, 85]]])("calibrated at %j °C", async ([calibratedAtC = []], { annotate }) => {
    const [anywhere, atLimits] = [false, true].map((ends) => survey(design, legs, calibratedAtC, ends));
    await annotate(`${name}: ${JSON.stringify(anywhere)}`);
    expect(anywhere?.worstShareOfBound).toBeLessThanOrEqual(1);
    expect(atLimits?.worstShareOfBound).toBeLessThanOrEqual(1);
    // A bound that no board comes near would be of no use.
    expect(atLimits?.worstShareOfBound).toBeGreaterThan(0.6);
    if (calibratedAtC.length === 2) expect(anywhere?.worstP95Percent).toBeLessThanOrEqual(0.5);
    if (calibratedAtC.length === 1 && legs === 2) expect(anywhere?.p95Percent).toBeLessThanOrEqual(0.5);
  });
});

it.each([
  ["the ADC's top", RESISTOR_LEG, 560],
  ["the ADC's bottom", RESISTOR_LEG, -90],
  ["the amplifier's linear range", ISOLATION_AMPLIFIER, 500],
])("calls a voltage beyond %s saturated", (_, design, voltageV) => {
  const built = new BuiltChannel(design, () => 0);
  const counts = built.digitise(built.outputV(voltageV, 25), new Random(1));
  expect(convertCounts(design, [], counts, 25).saturated).toBe(true);
});
