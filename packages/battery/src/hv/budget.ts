import { clamp } from "../numeric/index.ts";
import { type Divider, dividerRatio, ROOM_C } from "./channel.ts";

export interface BudgetInput extends Divider {
  readonly tolerancePercent: number;
  readonly tempcoPpm: number;
  readonly temperatureC: number;
  readonly voltageV: number;
  readonly gain: number;
  /** Equal resistors in series in each chain. */
  readonly resistors: number;
  readonly ratedPowerW: number;
  readonly workingVoltageV: number;
  /** The rated power falls in a straight line from the first temperature to nothing at the second. */
  readonly deratingStartC: number;
  readonly deratingEndC: number;
  /** The share of the derated power that the design may use. */
  readonly margin: number;
  readonly adcReferenceV?: number | undefined;
}

export interface BudgetCheck {
  readonly name: string;
  readonly value: number;
  readonly limit: number;
  readonly unit: "W" | "V";
  readonly passed: boolean;
}

export interface Budget {
  readonly worstCaseErrorPercent: number;
  readonly worstCaseErrorV: number;
  readonly lowErrorPercent: number;
  readonly highErrorPercent: number;
  /** Each cause by itself. */
  readonly toleranceErrorPercent: number;
  readonly driftErrorPercent: number;
  readonly loadingErrorPercent: number;
  readonly nominalOutputV: number;
  readonly lowOutputV: number;
  readonly highOutputV: number;
  /** What an insulation tester sees from the joined poles to the chassis: the two legs in parallel. */
  readonly insulationTestOhm: number;
  readonly allowedPowerW: number;
  readonly checks: readonly BudgetCheck[];
  readonly passed: boolean;
}

/** The worst case of an uncalibrated pair of legs with ideal amplifiers, and the stress on each resistor. */
export function resistorBudget(input: BudgetInput): Budget {
  const { isolationOhm, senseOhm, voltageV, deratingStartC, deratingEndC } = input;
  const tolerance = input.tolerancePercent / 100;
  const drift = (input.tempcoPpm / 1e6) * Math.abs(input.temperatureC - ROOM_C);
  const [least, most] = [(1 - tolerance) * (1 - drift), (1 + tolerance) * (1 + drift)];
  const ideal = dividerRatio({ isolationOhm, senseOhm });
  const errorPercent = (isolation: number, sense: number, loadOhm?: number): number =>
    100 *
    (dividerRatio({ isolationOhm: isolationOhm * isolation, senseOhm: senseOhm * sense, loadOhm }) / ideal -
      1);
  const lowErrorPercent = errorPercent(most, least, input.loadOhm);
  const highErrorPercent = errorPercent(least, most, input.loadOhm);
  const worstCaseErrorPercent = Math.max(-lowErrorPercent, highErrorPercent);
  const nominalOutputV = voltageV * ideal * input.gain;
  const highOutputV = nominalOutputV * (1 + highErrorPercent / 100);

  const derating = clamp((deratingEndC - input.temperatureC) / (deratingEndC - deratingStartC), 0, 1);
  const allowedPowerW = input.ratedPowerW * derating * input.margin;
  // With the other pole shorted to the chassis, one leg takes the whole pack. Its highest resistor suffers most.
  const stress = (kind: string, nominalOhm: number): BudgetCheck[] => {
    const ohm = nominalOhm * most;
    const acrossV = (voltageV * ohm) / (ohm + (isolationOhm + senseOhm - nominalOhm) * least);
    const powers = [acrossV ** 2 / ohm, (voltageV / (isolationOhm + senseOhm)) ** 2 * (nominalOhm / least)];
    return [
      check(`${kind} resistor power`, Math.max(...powers), allowedPowerW, "W"),
      check(`${kind} resistor voltage`, acrossV, input.workingVoltageV, "V"),
    ];
  };
  const checks = [...stress("isolation", isolationOhm / input.resistors), ...stress("sense", senseOhm)];
  if (input.adcReferenceV !== undefined)
    checks.push(check("ADC input", highOutputV, input.adcReferenceV, "V"));
  return {
    worstCaseErrorPercent,
    worstCaseErrorV: (voltageV * worstCaseErrorPercent) / 100,
    lowErrorPercent,
    highErrorPercent,
    toleranceErrorPercent: errorPercent(1 - tolerance, 1 + tolerance),
    driftErrorPercent: errorPercent(1 - drift, 1 + drift),
    loadingErrorPercent: errorPercent(1, 1, input.loadOhm),
    nominalOutputV,
    lowOutputV: nominalOutputV * (1 + lowErrorPercent / 100),
    highOutputV,
    insulationTestOhm: (isolationOhm + senseOhm) / 2,
    allowedPowerW,
    checks,
    passed: checks.every(({ passed }) => passed),
  };
}

function check(name: string, value: number, limit: number, unit: BudgetCheck["unit"]): BudgetCheck {
  return { name, value, limit, unit, passed: value <= limit };
}
