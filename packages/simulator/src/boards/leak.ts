import type { Faults } from "../part.ts";

const HEALTHY_INSULATION_OHM = 500e6;

export const LEAK_FAULT = {
  "insulation-leak":
    "puts `value` ohms from pole `index` (0 positive, 1 negative), or from both, to the chassis",
};

/** From one pole of the pack to the chassis. */
export function leakOhm(faults: Faults, pole: "positive" | "negative"): number {
  const [leak, index] = [faults.get("insulation-leak"), pole === "positive" ? 0 : 1];
  return leak && (leak.index ?? index) === index ? Math.max(1, leak.value ?? 0) : HEALTHY_INSULATION_OHM;
}
