import assert from "node:assert/strict";
import { measureImpedance } from "@cellwarden/battery/impedance";
import { mean, median } from "@cellwarden/battery/numeric";
import { noisyCapture } from "../support/captures.ts";

const CAPTURES = 1000;

function windowed(capture, weight: (share: number) => number): { resistanceOhm: number } {
  const [[a, b], [c, d]] = [capture.voltageV, capture.currentA].map((values) => {
    const offset = mean(values);
    return [Math.cos, Math.sin].map((wave) =>
      mean(
        values.map(
          (value, n) =>
            (value - offset) * weight(n / values.length) * wave(2 * Math.PI * 270 * capture.timeS[n]),
        ),
      ),
    );
  });
  return { resistanceOhm: (a * c + b * d) / (c * c + d * d) };
}

const by = (method) => (capture) =>
  measureImpedance(capture, { frequencyHz: 270, method, maxUncertainty: 0.05 });

/** The error of each method in a cell's resistance, with and without a charger's ripple. */
export function run(): void {
  const methods = {
    tracking: by("tracking"),
    paper: by("paper"),
    "plain DFT": (capture) => windowed(capture, () => 1),
    "Hann window": (capture) => windowed(capture, (share) => Math.sin(Math.PI * share) ** 2),
  };
  for (const ripple of [2, 0]) {
    console.log(ripple ? "With ripple" : "Without ripple");
    const captures = Array.from({ length: CAPTURES }, (_, seed) => noisyCapture(seed, { ripple }));
    for (const [name, method] of Object.entries(methods)) {
      const start = process.cpuUsage();
      const results = captures.map((capture) => ({ ...method(capture), trueOhm: capture.resistanceOhm }));
      const cpuMs = process.cpuUsage(start).user / 1000 / CAPTURES;
      const errors = results.map(({ resistanceOhm, trueOhm }) => 100 * Math.abs(resistanceOhm / trueOhm - 1));
      const covered = results.filter(
        (result) => Math.abs(result.resistanceOhm - result.trueOhm) <= result.uncertaintyOhm,
      );
      console.log(
        `  ${name.padEnd(12)} median ${median(errors).toFixed(2)} %, worst ${Math.max(...errors).toFixed(2)} %, ${cpuMs.toFixed(1)} ms` +
          (covered.length > 0 ? `, ${(100 * covered.length) / CAPTURES} % within its uncertainty` : ""),
      );
      if (name === "tracking") assert.ok(Math.max(...errors) < 1, "the target of 1 % is missed");
    }
  }
}
