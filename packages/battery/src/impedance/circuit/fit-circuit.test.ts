import { expect, test } from "vitest";
import { Random } from "../../numeric/index.ts";
import { circuitAt } from "./circuit.ts";
import { fitCircuit } from "./fit-circuit.ts";

function spectrumOf(circuit, noise, random) {
  return Array.from({ length: 49 }, (_, step) => {
    const point = circuitAt(circuit, 1e4 / 10 ** (step / 8));
    const sigma = noise * Math.hypot(point.resistanceOhm, point.reactanceOhm);
    return {
      ...point,
      resistanceOhm: random.normal(point.resistanceOhm, sigma),
      reactanceOhm: random.normal(point.reactanceOhm, sigma),
    };
  });
}

test("a circuit's elements have their textbook impedances", () => {
  const arcs = [{ resistanceOhm: 4, timeConstantS: 1, exponent: 1 }];
  const diffusion = { coefficientOhm: Math.SQRT2, exponent: 0.5 };
  const point = circuitAt({ seriesResistanceOhm: 1, inductanceH: 0.5, arcs, diffusion }, 1 / (2 * Math.PI));
  expect(point.resistanceOhm).toBeCloseTo(1 + 2 + 1, 12);
  expect(point.reactanceOhm).toBeCloseTo(0.5 - 2 - 1, 12);
});

test.each(Array.from({ length: 16 }, (_, seed) => seed))(
  "recovers random circuit %i and its shape",
  (seed) => {
    const random = new Random(seed);
    const scaleOhm = 10 ** random.uniform(-4, 1);
    const circuit = {
      seriesResistanceOhm: scaleOhm,
      inductanceH: scaleOhm * random.uniform(2e-6, 2e-5),
      arcs: [1e-3, 0.1].slice(seed % 2).map((timeS) => ({
        resistanceOhm: scaleOhm * random.uniform(0.4, 2),
        timeConstantS: timeS * random.uniform(0.5, 2),
        exponent: Math.min(1, random.uniform(0.75, 1.1)),
      })),
      diffusion:
        seed % 4 < 2 ? { coefficientOhm: scaleOhm * random.uniform(0.1, 0.3), exponent: 0.5 } : undefined,
    };
    const fit = fitCircuit(spectrumOf(circuit, seed < 8 ? 0.003 : 0, random));
    expect(fit.medianRelativeResidual).toBeLessThan(0.005);
    expect(fit.seriesResistanceOhm / scaleOhm).toBeCloseTo(1, 1);
    expect(fit.inductanceH / circuit.inductanceH).toBeCloseTo(1, 1);
    expect(fit.diffusion === undefined).toBe(circuit.diffusion === undefined);
    expect(fit.arcs.map((arc, index) => arc.resistanceOhm / circuit.arcs[index]?.resistanceOhm)).toEqual(
      circuit.arcs.map(() => expect.closeTo(1, 1)),
    );
  },
);
