import { clamp } from "../numeric/index.ts";
import { type CircuitTable, FIRST_LOAD, OPEN_POINTS, TERMS } from "./circuit-table.ts";
import { FIRST_LAG, LAGS_S, LOAD_TERMS } from "./load-history.ts";

/** The net charge, as a share of the capacity, that takes a cell from one branch of its hysteresis to the other. */
export const HYSTERESIS_WIDTH = 0.2;
/** Sizes in volts are stated for a lithium-ion cell, and scaled for others, such as a 12 V block. */
export const LITHIUM_V = 3.6;

// Typical Arrhenius slopes, in kelvin. The tables hold what a cell does beyond them, and they carry the tables past
// the temperatures that were tested.
const OHMIC_K = 1400;
export const POLARISATION_K = 4200;
const DIFFUSION_K = 2000;
/** How far each lagged current, as a C-rate, moves the charge at the particles' surface from their mean charge. */
const SURFACE_SHIFT_PER_C_RATE = LAGS_S.map(
  (lagS) => (0.025 * (lagS / 128) ** 0.4) / (1 + (lagS / 1000) ** 2),
);
/** Beyond its table the voltage keeps falling or rising, by this share for each unit of charge. */
const OUTSIDE_SLOPE = 1.4;

export function arrhenius(slopeK: number, temperatureC: number): number {
  return Math.exp(slopeK * (1 / (clamp(temperatureC, -45, 80) + 273.15) - 1 / 298.15));
}

/** The voltage follows the charge at the surface, which is why a cold cell under load looks empty early. */
export function surfaceShift(load: readonly number[], temperatureC: number): number {
  let shift = 0;
  for (let lag = 0; lag < SURFACE_SHIFT_PER_C_RATE.length; lag++)
    shift += (SURFACE_SHIFT_PER_C_RATE[lag] as number) * (load[FIRST_LAG + lag] as number);
  return shift * arrhenius(DIFFUSION_K, temperatureC);
}

/** The tables' factor for a load term that acts as that term's `surfaceShift` does, on a curve of slope 1. */
export function surfaceShiftAsTerm(term: number, temperatureC: number): number {
  return (
    (SURFACE_SHIFT_PER_C_RATE[term - FIRST_LAG] ?? 0) * arrhenius(DIFFUSION_K - POLARISATION_K, temperatureC)
  );
}

/** The load terms as the tables take them. */
export function atTemperature(load: readonly number[], temperatureC: number): number[] {
  const [ohmic, polarisation] = [arrhenius(OHMIC_K, temperatureC), arrhenius(POLARISATION_K, temperatureC)];
  return load.map((value, term) => value * (term === 0 ? ohmic : polarisation));
}

/** The index of the knot below, plus the share of the way to the next. */
function position(knots: readonly number[], value: number): number {
  let below = 0;
  while (below < knots.length - 2 && (knots[below + 1] as number) <= value) below++;
  const low = knots[below] as number;
  return below + clamp((value - low) / ((knots[below + 1] as number) - low), 0, 1 - 1e-9);
}

/** The knots of a circuit, and where each of its values lies in one flat list: knot by knot, as in a model's file. */
export class Grid {
  readonly socs: readonly number[];
  readonly temperaturesC: readonly number[];
  /** The number of values at each knot. */
  readonly stride: number;
  /** Set by `locate`: the knot below, the two open-circuit points and the four rows of terms around a place. */
  knot = 0;
  readonly starts = new Int32Array(6);
  readonly shares = new Float64Array(6);

  constructor(socs: readonly number[], temperaturesC: readonly number[]) {
    this.socs = socs;
    this.temperaturesC = temperaturesC;
    this.stride = 2 * OPEN_POINTS + temperaturesC.length * TERMS;
  }

  openIndex(point: number): number {
    return Math.floor(point / OPEN_POINTS) * this.stride + 2 * (point % OPEN_POINTS);
  }

  termsIndex(knot: number, temperature: number): number {
    return knot * this.stride + 2 * OPEN_POINTS + temperature * TERMS;
  }

  locate(soc: number, temperatureC: number): void {
    const [along, across] = [position(this.socs, soc), position(this.temperaturesC, temperatureC)];
    const point = along * OPEN_POINTS;
    this.knot = Math.floor(along);
    for (let up = 0; up < 2; up++) {
      this.starts[up] = this.openIndex(Math.floor(point) + up);
      this.shares[up] = shareOf(point, up);
      for (let warm = 0; warm < 2; warm++) {
        this.starts[2 + 2 * up + warm] = this.termsIndex(this.knot + up, Math.floor(across) + warm);
        this.shares[2 + 2 * up + warm] = shareOf(along, up) * shareOf(across, warm);
      }
    }
  }
}

const shareOf = (place: number, upper: number): number => (upper ? place % 1 : 1 - (place % 1));

/** An equivalent circuit whose every element depends on charge and temperature. Charge is taken at the surface. */
export class Circuit {
  readonly grid: Grid;
  readonly #values: Float64Array;

  constructor(grid: Grid, values: Float64Array) {
    this.grid = grid;
    this.#values = values;
  }

  static from({ knots, temperaturesC }: CircuitTable): Circuit {
    const values = knots.flatMap(({ openV, termsV }) => [...openV.flat(), ...termsV.flat()]);
    const socs = knots.map(({ soc }) => soc);
    return new Circuit(new Grid(socs, temperaturesC), Float64Array.from(values));
  }

  /** The charge at the bottom of the table. */
  get lowestSoc(): number {
    return this.grid.socs[0] as number;
  }

  toTable(misfit: number): CircuitTable {
    const { grid } = this;
    const slice = (start: number, count: number): number[] =>
      Array.from(this.#values.subarray(start, start + count), (valueV) => Number(valueV.toFixed(5)) + 0);
    const knots = grid.socs.map((soc, knot) => ({
      soc,
      openV: Array.from(
        { length: OPEN_POINTS },
        (_, point) => slice(grid.openIndex(knot * OPEN_POINTS + point), 2) as [number, number],
      ),
      termsV: grid.temperaturesC.map((_, temperature) => slice(grid.termsIndex(knot, temperature), TERMS)),
    }));
    return { misfit, temperaturesC: [...grid.temperaturesC], knots };
  }

  /** `hysteresis` is 0 on the discharge branch and 1 on the charge branch. */
  openVoltageV(soc: number, temperatureC: number, hysteresis: number): number {
    const { starts, shares } = this.grid;
    this.grid.locate(soc, temperatureC);
    let voltageV = 0;
    for (let corner = 0; corner < starts.length; corner++) {
      const start = starts[corner] as number;
      const cornerV = (this.#values[start] as number) + hysteresis * (this.#values[start + 1] as number);
      voltageV += (shares[corner] as number) * cornerV;
    }
    return voltageV * (1 + OUTSIDE_SLOPE * (soc - clamp(soc, this.lowestSoc, 1)));
  }

  /** What a load adds to the open-circuit voltage. The terms come from `atTemperature`. */
  loadVoltageV(soc: number, temperatureC: number, terms: readonly number[]): number {
    const { starts, shares } = this.grid;
    this.grid.locate(soc, temperatureC);
    let voltageV = 0;
    for (let corner = 2; corner < starts.length; corner++) {
      const start = (starts[corner] as number) + FIRST_LOAD;
      let cornerV = 0;
      for (let term = 0; term < LOAD_TERMS; term++)
        cornerV += (this.#values[start + term] as number) * (terms[term] as number);
      voltageV += (shares[corner] as number) * cornerV;
    }
    return voltageV;
  }
}
