import { expect, it } from "vitest";
import { Random } from "../numeric/index.ts";
import {
  BuiltChannel,
  Chassis,
  convertCounts,
  dividerOhm,
  type LegSample,
  type Pole,
  RESISTOR_LEG,
  solveInsulation,
} from "./index.ts";
import { INSULATION_CEILING_OHM } from "./insulation.ts";

const REFERENCE_OHM = 500e3;
const SOUND_OHM = 1e9;

/** One cycle of 4 s on an uncalibrated board at any temperature, while the load swings the pack by 10 %. */
function measure(seed: number, farads: number, leakOhm: (pole: Pole, timeS: number) => number, works = true) {
  const random = new Random(seed);
  const boardC = random.uniform(-40, 105);
  const build = () => new BuiltChannel(RESISTOR_LEG, () => random.uniform(-1, 1));
  const legs = { positive: build(), negative: build() };
  const referenceOhm = works ? REFERENCE_OHM * random.uniform(0.99, 1.01) : Infinity;
  const chassis = new Chassis();
  const samples: LegSample[] = [];
  const lateMs = Math.floor(random.uniform(0, 20));
  for (let ms = -4000; ms < 4000; ms++) {
    const timeS = ms / 1000;
    const reference: Pole = (ms + 4000 + lateMs) % 4000 < 2000 ? "positive" : "negative";
    const side = (pole: Pole) => ({
      farads: farads * (pole === "positive" ? 1.2 : 0.8),
      siemens:
        1 / leakOhm(pole, timeS) +
        1 / dividerOhm(legs[pole].dividerAt(boardC)) +
        (reference === pole ? 1 / referenceOhm : 0),
    });
    chassis.step(
      370 + (seed % 2) * 37 * Math.sin(2.3 * timeS + seed),
      side("positive"),
      side("negative"),
      0.001,
    );
    if (ms < 0 || ms % 20 !== 0) continue;
    const read = (leg: BuiltChannel, voltageV: number) =>
      convertCounts(RESISTOR_LEG, [], leg.digitise(leg.outputV(voltageV, boardC), random), boardC).voltageV;
    const [positiveV, negativeV] = [
      read(legs.positive, chassis.positiveV),
      read(legs.negative, chassis.negativeV),
    ];
    samples.push({ timeS: timeS + random.uniform(0, 0.002), positiveV, negativeV, reference });
  }
  return solveInsulation(samples, REFERENCE_OHM, dividerOhm(RESISTOR_LEG));
}

it.for(["positive", "negative", "positive and negative"])(
  "finds a %s leak within a tenth, from 50 kΩ to 2 MΩ",
  async (poles, { annotate }) => {
    let [seed, worst] = [0, 0];
    for (const ohm of [50e3, 100e3, 300e3, 1e6, 2e6]) {
      for (const farads of [0, 0, 0.1e-6, 0.1e-6, 0.5e-6, 0.5e-6, 2e-6, 2e-6]) {
        const found = measure(seed++, farads, (pole) => (poles.includes(pole) ? ohm : SOUND_OHM));
        for (const pole of ["positive", "negative"] as const) {
          if (poles.includes(pole)) worst = Math.max(worst, Math.abs((found?.[pole] ?? 0) / ohm - 1));
          else expect(found?.[pole]).toBeGreaterThan(2.5 * ohm);
        }
      }
    }
    await annotate(`worst error ${(100 * worst).toFixed(1)} %`);
    expect(worst).toBeLessThan(0.1);
  },
);

it("reads sound insulation as the ceiling", () => {
  const found = measure(1, 0.5e-6, () => SOUND_OHM);
  expect(found?.positive).toBeCloseTo(INSULATION_CEILING_OHM);
  expect(found?.negative).toBeCloseTo(INSULATION_CEILING_OHM);
});

it.each([1, 1e3, 10e3, 20e3])("sees a near short of %d Ω", (ohm) => {
  const found = measure(3, 0.5e-6, (pole) => (pole === "negative" ? ohm : SOUND_OHM));
  expect(Math.abs((found?.negative ?? Infinity) - ohm)).toBeLessThan(300 + 0.1 * ohm);
});

it("gives no figure when the leak changes within the cycle, or the reference never connects", () => {
  expect(
    measure(4, 0.5e-6, (pole, timeS) => (pole === "positive" && timeS > 3 ? 60e3 : SOUND_OHM)),
  ).toBeUndefined();
  for (const seed of [5, 6]) expect(measure(seed, 0.5e-6, () => SOUND_OHM, false)).toBeUndefined();
});
