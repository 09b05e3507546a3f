import { interpolate } from "../numeric/index.ts";

export const CHEMISTRIES = ["nmc", "nca", "lmo", "lfp", "lead-acid"] as const;
export type Chemistry = (typeof CHEMISTRIES)[number];

/** Typical figures for a kind of cell. A pack file overrides the limits with its maker's. */
export interface ChemistryFacts {
  readonly nominalV: number;
  /** Resistance times capacity at 25 °C, which is about the same for cells of any size. */
  readonly ohmAh: number;
  readonly cellV: Readonly<Record<"dead" | "min" | "empty" | "charge" | "full" | "max", number>>;
  readonly temperatureC: Readonly<
    Record<"chargeMin" | "chargeMax" | "dischargeMin" | "dischargeMax", number>
  >;
  /** Open-circuit voltage over charge from 0 to 1, extended past both ends for overcharge and deep discharge. */
  readonly curve: { readonly charge: readonly number[]; readonly voltageV: readonly number[] };
}

const LITHIUM_C = { chargeMin: 0, chargeMax: 45, dischargeMin: -20, dischargeMax: 55 };
const LAYERED_OXIDE_V = { dead: 2, min: 2.6, empty: 2.9, charge: 4.17, full: 4.21, max: 4.25 };
const STEPS = [-0.05, 0, 0.02, 0.05, 0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 0.97, 0.99, 1, 1.05];

const FACTS: Readonly<Record<Chemistry, ChemistryFacts>> = {
  nmc: {
    nominalV: 3.7,
    ohmAh: 0.08,
    cellV: LAYERED_OXIDE_V,
    temperatureC: LITHIUM_C,
    curve: {
      charge: STEPS,
      voltageV: [
        1, 2.8, 3.2, 3.38, 3.46, 3.55, 3.61, 3.65, 3.7, 3.79, 3.88, 3.97, 4.07, 4.15, 4.17, 4.19, 4.4,
      ],
    },
  },
  nca: {
    nominalV: 3.6,
    ohmAh: 0.08,
    cellV: LAYERED_OXIDE_V,
    temperatureC: LITHIUM_C,
    curve: {
      charge: STEPS,
      voltageV: [
        1, 2.8, 3.15, 3.28, 3.36, 3.48, 3.56, 3.62, 3.68, 3.78, 3.87, 3.96, 4.06, 4.13, 4.16, 4.18, 4.4,
      ],
    },
  },
  lmo: {
    nominalV: 3.75,
    ohmAh: 0.08,
    cellV: LAYERED_OXIDE_V,
    temperatureC: LITHIUM_C,
    curve: {
      charge: STEPS,
      voltageV: [1, 2.8, 3.27, 3.5, 3.64, 3.75, 3.82, 3.87, 3.92, 3.96, 4, 4.05, 4.09, 4.15, 4.17, 4.19, 4.4],
    },
  },
  lfp: {
    nominalV: 3.2,
    ohmAh: 0.05,
    cellV: { dead: 1.8, min: 2.5, empty: 2.8, charge: 3.55, full: 3.6, max: 3.7 },
    temperatureC: LITHIUM_C,
    curve: {
      charge: STEPS,
      voltageV: [
        1, 2.5, 2.9, 3.08, 3.2, 3.245, 3.275, 3.295, 3.3, 3.305, 3.32, 3.335, 3.34, 3.355, 3.41, 3.56, 4.4,
      ],
    },
  },
  "lead-acid": {
    nominalV: 2,
    ohmAh: 0.3,
    cellV: { dead: 1.2, min: 1.6, empty: 1.75, charge: 2.35, full: 2.42, max: 2.5 },
    temperatureC: { chargeMin: -15, chargeMax: 45, dischargeMin: -20, dischargeMax: 50 },
    curve: {
      charge: STEPS,
      voltageV: [
        1, 1.75, 1.87, 1.92, 1.95, 1.97, 1.99, 2.01, 2.03, 2.05, 2.07, 2.09, 2.11, 2.13, 2.14, 2.25, 2.7,
      ],
    },
  },
};

export function factsOf(chemistry: Chemistry): ChemistryFacts {
  return FACTS[chemistry];
}

export function openCircuitV(chemistry: Chemistry, charge: number): number {
  const { curve } = FACTS[chemistry];
  return interpolate(curve.charge, curve.voltageV, charge);
}
