import { interpolate, Random } from "@cellwarden/battery/numeric";
import type { CellLog, CellSample } from "@cellwarden/battery/soc";

export const CHOPPER_AH = 26;
const ON_A = 3.7;
const HALF_PERIOD_S = 0.0005;
const CAPTURE_EVERY_S = 20;
const END_V = 10.5;
const RELATIVE_SOCS = [0, 0.03, 0.1, 0.2, 1];
const OFF_V = [END_V, 11.1, 11.5, 11.7, 12.8];

/**
 * A simulated discharge of the lead-acid paper's 26 Ah battery through its 1 kHz chopper, at a duty of one half.
 * The paper gives no data, so all else is assumed: the curves below, and 1 % less capacity for each kelvin of cold.
 * One period in every 20 s is logged, as a row with the switch off and a row with it on. `ah` is such that
 * 1 + ah / 26 is the charge that can still be drawn at this temperature, which is what the paper estimates.
 */
export function chopperTest(temperatureC: number, seed: number): CellLog {
  const random = new Random(seed);
  const heldAh = CHOPPER_AH * (1 + 0.01 * (temperatureC - 25));
  const rows: (CellSample & { timeS: number; ah: number })[] = [];
  for (let timeS = 0; timeS <= (3600 * heldAh) / (ON_A / 2); timeS += CAPTURE_EVERY_S) {
    const leftAh = heldAh - ((ON_A / 2) * timeS) / 3600;
    const relativeSoc = leftAh / heldAh;
    const offV = interpolate(RELATIVE_SOCS, OFF_V, relativeSoc) + 0.001 * (temperatureC - 25);
    const ohm = (0.018 + 0.008 / (relativeSoc + 0.15)) * Math.exp(0.01 * (25 - temperatureC));
    const row = { temperatureC, ah: leftAh - CHOPPER_AH };
    rows.push({ ...row, timeS, currentA: 0, voltageV: random.normal(offV, 0.002) });
    rows.push({
      ...row,
      timeS: timeS + HALF_PERIOD_S,
      currentA: -ON_A,
      voltageV: random.normal(offV - ON_A * ohm, 0.002),
    });
  }
  const column = (key: "timeS" | "currentA" | "voltageV" | "temperatureC" | "ah") =>
    Float64Array.from(rows, (row) => row[key]);
  return {
    file: `chopper at ${temperatureC} °C`,
    timeS: column("timeS"),
    currentA: column("currentA"),
    voltageV: column("voltageV"),
    temperatureC: column("temperatureC"),
    ah: column("ah"),
  };
}
