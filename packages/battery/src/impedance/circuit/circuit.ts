import { type Complex, divide, polar } from "../complex.ts";

/** A resistor across a constant-phase element: `R / (1 + (jωτ)^n)`. With `n` = 1 it is a plain RC pair. */
export interface Arc {
  readonly resistanceOhm: number;
  readonly timeConstantS: number;
  readonly exponent: number;
}

/** `A / (jω)^n`, where `A` is the magnitude at 1 rad/s. An exponent of 0.5 is Warburg's, and 1 a capacitor. */
export interface Diffusion {
  readonly coefficientOhm: number;
  readonly exponent: number;
}

/** All in series. */
export interface Circuit {
  readonly seriesResistanceOhm: number;
  readonly inductanceH: number;
  readonly arcs: readonly Arc[];
  readonly diffusion: Diffusion | undefined;
}

export interface SpectrumPoint {
  readonly frequencyHz: number;
  readonly resistanceOhm: number;
  /** Negative when capacitive. */
  readonly reactanceOhm: number;
}

export function arcImpedance({ resistanceOhm, timeConstantS, exponent }: Arc, omega: number): Complex {
  const { re, im } = polar((omega * timeConstantS) ** exponent, (exponent * Math.PI) / 2);
  return divide({ re: resistanceOhm, im: 0 }, { re: 1 + re, im });
}

export function diffusionImpedance({ coefficientOhm, exponent }: Diffusion, omega: number): Complex {
  return polar(coefficientOhm / omega ** exponent, (-exponent * Math.PI) / 2);
}

export function circuitAt(circuit: Circuit, frequencyHz: number): SpectrumPoint {
  const omega = 2 * Math.PI * frequencyHz;
  const parts = circuit.arcs.map((arc) => arcImpedance(arc, omega));
  if (circuit.diffusion) parts.push(diffusionImpedance(circuit.diffusion, omega));
  let resistanceOhm = circuit.seriesResistanceOhm;
  let reactanceOhm = omega * circuit.inductanceH;
  for (const { re, im } of parts) {
    resistanceOhm += re;
    reactanceOhm += im;
  }
  return { frequencyHz, resistanceOhm, reactanceOhm };
}
