import { at, mean } from "../numeric/index.ts";
import { type Converter, type Drive, treeFlow, windingTotals } from "./converter-tree.ts";
import type { EnergyStore } from "./energy-store.ts";
import { type Flow, type Port, spread } from "./flow.ts";
import type { FlybackDesign } from "./flyback-design.ts";
import { switchedPulse } from "./flyback-switching.ts";
import { shuntFlow, switchedCapacitorFlow } from "./passive-circuits.ts";

/** Works out a balancer's next stretch of time on a stack that is not yet within `levelV`. */
export type Stepper = (stack: readonly EnergyStore[], levelV: number) => Step;

export interface Step {
  readonly durationS: number;
  readonly flow: Flow;
}

export function switchingFlybackStepper(design: FlybackDesign, duty: number): Stepper {
  return (stack) => switchedPulse(design, duty, stack);
}

/** `in-turn` levels one tier at a time from the cells upwards; `together` is quicker, and is how a pack does it. */
export function averagedFlybackStepper(
  converters: readonly Converter[],
  duty: (converter: Converter, windingsV: readonly number[]) => number,
  order: "in-turn" | "together" = "in-turn",
): Stepper {
  const tiers = [...new Set(converters.map((converter) => converter.tier))];
  let turn = 0;
  return adaptiveStepper((voltagesV, levelV) => {
    let drives: Drive[] = [];
    for (let tried = 0; tried < tiers.length && drives.length === 0; tried++) {
      if (tried > 0) turn = (turn + 1) % tiers.length;
      drives = converters.flatMap((converter) => {
        if (order === "in-turn" && converter.tier !== tiers[turn]) return [];
        const windingsV = windingTotals(converter, voltagesV);
        // A cell can be off its module's mean, and that mean off the pack's, so the tiers share the allowance.
        const level = spread(windingsV) / converter.cellsPerWinding <= levelV / tiers.length;
        return level ? [] : [{ converter, duty: duty(converter, windingsV) }];
      });
    }
    return (ports) => treeFlow(drives, ports);
  });
}

export function shuntStepper(shuntOhm: number): Stepper {
  return adaptiveStepper((voltagesV, levelV) => {
    // A cell close to the lowest waits, or one step could bleed it past.
    const aboveV = Math.min(...voltagesV) + Math.max(levelV / 2, 4 * STEP_SHARE * spread(voltagesV));
    const duties = voltagesV.map((voltageV) => (voltageV > aboveV ? 1 : 0));
    return (ports) => shuntFlow(shuntOhm, duties, ports);
  });
}

export function switchedCapacitorStepper(linkOhm: number): Stepper {
  return adaptiveStepper(() => (ports) => switchedCapacitorFlow(linkOhm, ports));
}

/** A step aims to change the differences between cells, and the voltages themselves, by this share. */
const STEP_SHARE = 0.005;

/** Sizes each step by its effect, so that millifarads and kilofarads take the same number of steps. */
function adaptiveStepper(
  choose: (voltagesV: readonly number[], levelV: number) => (ports: readonly Port[]) => Flow,
): Stepper {
  let nextS = 1e-6;
  return (stack, levelV) => {
    const voltagesV = stack.map((store) => store.voltageV);
    const flowInto = choose(voltagesV, levelV);
    for (;;) {
      const durationS = nextS;
      // Over a step a capacitor's mean voltage is that of this resistor, which makes the energy exact.
      const flow = flowInto(
        stack.map(({ voltageV, capacitanceF }) => ({
          voltageV,
          resistanceOhm: durationS / (2 * capacitanceF),
        })),
      );
      const stepCoulombs = flow.currentsA.map((currentA) => currentA * durationS);
      const changesV = stack.map((store, cell) => at(stepCoulombs, cell) / store.capacitanceF);
      const effect = Math.max(
        spread(changesV) / (STEP_SHARE * spread(voltagesV)),
        Math.abs(mean(changesV)) / (STEP_SHARE * mean(voltagesV)),
        ...stack.map((store, cell) => Math.abs(at(stepCoulombs, cell)) / store.linearRangeCoulombs),
      );
      nextS = durationS / Math.max(effect, 0.5);
      if (!(effect > 2)) return { durationS, flow };
    }
  };
}
