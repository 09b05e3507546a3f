import { at, interpolate } from "../numeric/index.ts";

const ZERO_C_K = 273.15;
// Formulas have no ends of their own. Few thermistors are rated beyond these.
const FORMULA_RANGE_C = [-55, 150] as const;

export interface NtcCurve {
  readonly rangeC: readonly [coldest: number, hottest: number];
  /** Undefined outside the range: a curve is never extrapolated. */
  temperatureC(resistanceOhm: number): number | undefined;
  /** Held at the ends of the range. */
  resistanceOhm(temperatureC: number): number;
}

export interface NtcRow {
  readonly temperatureC: number;
  readonly resistanceOhm: number;
}

const perKelvin = (temperatureC: number): number => 1 / (temperatureC + ZERO_C_K);

/** Rows must rise in temperature and fall in resistance. Between two, the part has the Beta that joins them. */
export function tableCurve(rows: readonly NtcRow[]): NtcCurve {
  const logs = rows.map(({ resistanceOhm }) => Math.log(resistanceOhm)).reverse();
  const inverses = rows.map(({ temperatureC }) => perKelvin(temperatureC)).reverse();
  const [coldest, hottest] = [at(rows, 0), at(rows, rows.length - 1)];
  // A table in kilohms is scaled as it is read, and its end rows must still count as inside.
  const [lowOhm, highOhm] = [hottest.resistanceOhm * (1 - 1e-12), coldest.resistanceOhm * (1 + 1e-12)];
  return {
    rangeC: [coldest.temperatureC, hottest.temperatureC],
    temperatureC: (ohm) =>
      ohm >= lowOhm && ohm <= highOhm ? 1 / interpolate(logs, inverses, Math.log(ohm)) - ZERO_C_K : undefined,
    resistanceOhm: (temperatureC) => Math.exp(interpolate(inverses, logs, perKelvin(temperatureC))),
  };
}

/** 1/T = 1/T₀ + ln(R/R₀)/B, with T₀ at 25 °C. */
export function betaCurve(r25Ohm: number, betaK: number): NtcCurve {
  return steinhartHartCurve(perKelvin(25) - Math.log(r25Ohm) / betaK, 1 / betaK, 0);
}

/** 1/T = a + b ln R + c (ln R)³. */
export function steinhartHartCurve(a: number, b: number, c: number): NtcCurve {
  const [coldestC, hottestC] = FORMULA_RANGE_C;
  const inverseAt = (log: number): number => a + b * log + c * log * log * log;
  return {
    rangeC: FORMULA_RANGE_C,
    temperatureC(ohm: number): number | undefined {
      const temperatureC = 1 / inverseAt(Math.log(ohm)) - ZERO_C_K;
      return temperatureC >= coldestC && temperatureC <= hottestC ? temperatureC : undefined;
    },
    resistanceOhm(temperatureC: number): number {
      const wanted = perKelvin(Math.min(hottestC, Math.max(coldestC, temperatureC)));
      // Newton's method, from the solution without the small cubic term.
      let log = (wanted - a) / b;
      for (let step = 0; step < 6; step++) log -= (inverseAt(log) - wanted) / (b + 3 * c * log * log);
      return Math.exp(log);
    },
  };
}
