import { at, sum } from "../numeric/index.ts";
import type { Flow, Port } from "./flow.ts";
import type { FlybackDesign } from "./flyback-design.ts";
import { flybackPulse, type OperatingPoint } from "./flyback-pulse.ts";

/** One converter over many periods, with one port on each secondary. Power in equals power out plus losses. */
export function averagedFlyback(design: FlybackDesign, duty: number, ports: readonly Port[]): Flow {
  const voltagesV = ports.map((port) => port.voltageV);
  const point = { stackV: sum(voltagesV), lowestV: Math.min(...voltagesV), receivers: 1 };
  if (point.stackV <= 0 || duty <= 0)
    return { currentsA: ports.map(() => 0), diodeLossW: 0, resistiveLossW: 0, converters: [] };
  // The pulse's shape depends a little on how many secondaries share it, which a first pass finds out.
  const first = flowAt(design, duty, ports, point);
  if (first.receivers <= 1) return first.flow;
  return flowAt(design, duty, ports, { ...point, receivers: first.receivers }).flow;
}

function flowAt(
  design: FlybackDesign,
  duty: number,
  ports: readonly Port[],
  point: OperatingPoint,
): { flow: Flow; receivers: number } {
  const { onS, handoverS, resetS, peakPrimaryA, peakSecondaryA } = flybackPulse(design, duty, point);
  const periods = Math.ceil((onS + handoverS + resetS) * design.frequencyHz);
  const repeatS = periods / design.frequencyHz;
  const returnedA = (peakPrimaryA * handoverS) / (2 * repeatS);
  const primaryA = (peakPrimaryA * onS) / (2 * repeatS) - returnedA;
  const clampLossW = 2 * design.diodeDropV * returnedA;
  const primaryLossW = (design.primaryOhm * peakPrimaryA ** 2 * onS) / (4 * repeatS);
  const drawnW = primaryA * sum(ports.map((port) => port.voltageV - port.resistanceOhm * primaryA));

  // Current flows for only a part of the time, and leakage slows its shift towards the lowest cell.
  const conduction = (handoverS + resetS) / repeatS;
  const pulsedOhm = design.secondaryOhm / conduction;
  const leakageOhm = (2 * design.secondaryLeakageH) / (conduction ** 2 * repeatS);
  const heatingOhm = (4 / 3) * pulsedOhm;
  // A port's resistance counts twice in the sharing. For a cell that stands for the pulsed current; for a
  // capacitor it compares voltages at the end of the step, which cannot overshoot.
  const branches = ports.map(({ voltageV, resistanceOhm }) => ({
    thresholdV: voltageV + design.diodeDropV - 2 * resistanceOhm * primaryA,
    sharingOhm: pulsedOhm + leakageOhm + 2 * resistanceOhm,
    powerOhm: heatingOhm + resistanceOhm,
  }));
  const secondariesA = share(branches, peakSecondaryA > 0 ? drawnW - clampLossW - primaryLossW : 0);

  const meanSecondaryA = sum(secondariesA);
  const largestShare = meanSecondaryA > 0 ? Math.max(...secondariesA) / meanSecondaryA : 0;
  const secondaryLossW = heatingOhm * sum(secondariesA.map((currentA) => currentA ** 2));
  return {
    receivers: secondariesA.filter((currentA) => currentA > 0).length,
    flow: {
      currentsA: secondariesA.map((currentA) => currentA - primaryA),
      diodeLossW: clampLossW + design.diodeDropV * meanSecondaryA,
      resistiveLossW: primaryLossW + secondaryLossW,
      converters: [
        {
          peakPrimaryA,
          peakSecondaryA: largestShare * peakSecondaryA,
          meanSecondaryA,
          skipsPulses: periods > 1,
        },
      ],
    },
  };
}

/** At winding voltage u a branch carries `i = (u − thresholdV) / sharingOhm` and takes `i · (thresholdV + powerOhm · i)`. */
interface Branch {
  readonly thresholdV: number;
  readonly sharingOhm: number;
  readonly powerOhm: number;
}

/** Raises the shared winding voltage past one branch after another, until they take `powerW` between them. */
function share(branches: readonly Branch[], powerW: number): number[] {
  if (powerW <= 0) return branches.map(() => 0);
  const rising = branches.toSorted((one, other) => one.thresholdV - other.thresholdV);
  const floorV = at(rising, 0).thresholdV;
  // Their power less `powerW` is a quadratic in the rise above the lowest threshold.
  let square = 0;
  let linear = 0;
  let constant = -powerW;
  let riseV = Number.POSITIVE_INFINITY;
  for (const { thresholdV, sharingOhm, powerOhm } of rising) {
    const gapV = thresholdV - floorV;
    if (riseV <= gapV) break;
    const curvature = powerOhm / sharingOhm ** 2;
    square += curvature;
    linear += thresholdV / sharingOhm - 2 * curvature * gapV;
    constant += curvature * gapV ** 2 - (thresholdV * gapV) / sharingOhm;
    const root = Math.sqrt(linear ** 2 - 4 * square * constant);
    // Of the two forms of the solution, the one that subtracts no near-equal numbers.
    riseV = linear > 0 ? (-2 * constant) / (linear + root) : (root - linear) / (2 * square);
  }
  return branches.map((branch) => Math.max(0, riseV - (branch.thresholdV - floorV)) / branch.sharingOhm);
}
