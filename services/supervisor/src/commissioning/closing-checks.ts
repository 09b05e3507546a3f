import { CONTACTORS, type Contactor } from "@cellwarden/can/commands";
import { hasAuxiliaryContact } from "../contactor-feedback.ts";
import { largestOffsetA, type Measurements } from "../measurements.ts";
import { prechargeTimeoutS } from "../precharge.ts";
import {
  type Bench,
  CheckFailed,
  fitLine,
  meanOf,
  type Point,
  type Steps,
  until,
  untilReady,
} from "./bench.ts";
import { requireEmptyLink } from "./reading-checks.ts";

// Long enough to see or hear which contactor it is.
export const ALONE_S = 2;
const HOLD_S = 5;
const HOLD_SHARE = 0.01;
// The resistor and the capacitor are each good to about 20 %.
const [LEAST_RATIO, MOST_RATIO] = [0.6, 1.5];
// The part of the rise that is fitted, as the share of the first gap that is left.
const [FIRST_GAP, LAST_GAP] = [0.97, 0.15];
const LEAST_SAMPLES = 3;
// For the contactors that are first tried alone, and for the positive to close.
const SWITCHING_S = 3;

export function* checkAlone(bench: Bench, contactor: Contactor): Steps<string> {
  const { pack, sequencer, settings } = bench;
  const contacts = CONTACTORS.filter((each) => hasAuxiliaryContact(pack, each));
  yield* untilReady(bench);
  requireEmptyLink(bench.measurements);
  const startS = bench.measurements.nowS;
  let closedS: number | undefined;
  sequencer.holdAlone(contactor, bench.measurements);
  yield* until(bench, ALONE_S, ({ controller, nowS }) => {
    const other = contacts.find((each) => each !== contactor && controller?.closed[each]);
    if (other)
      throw new CheckFailed(
        `the ${other} reads closed instead. Their coils or their auxiliary contacts are swapped`,
      );
    if (controller?.closed[contactor]) closedS ??= nowS;
    return false;
  });
  if (!contacts.includes(contactor)) return "the link stayed empty; there is no auxiliary contact to read";
  const afterS = (closedS ?? Number.POSITIVE_INFINITY) - startS;
  if (afterS > settings.feedbackS)
    throw new CheckFailed(
      `its auxiliary contact did not read closed within feedbackS, ${settings.feedbackS} s`,
    );
  return `it read closed after ${Math.round(1000 * afterS)} ms, and the link stayed empty`;
}

/** Closes as in service, but the limits stay at zero. `watch` sees each step. */
export function* closeForCheck(bench: Bench, watch?: (now: Measurements) => void): Steps<void> {
  const { sequencer, settings } = bench;
  sequencer.close(bench.measurements, "commissioning");
  yield* until(bench, prechargeTimeoutS(settings) + SWITCHING_S, (now) => {
    watch?.(now);
    return sequencer.phase === "commissioning" || sequencer.phase === "resting";
  });
  if (sequencer.phase !== "commissioning") throw new CheckFailed("the link did not charge in time");
}

/** The samples of one precharge. */
class Rise {
  /** The logarithm of the gap, against time. */
  readonly #points: Point[] = [];
  readonly #firstGapV: number;
  readonly #zeroA: number;
  #sumV = 0;
  #sumA = 0;

  constructor({ packV = 0, linkV = 0 }: Measurements, zeroA: number) {
    this.#firstGapV = packV - linkV;
    this.#zeroA = zeroA;
  }

  add({ packV, linkV, currentA, readings }: Measurements): void {
    const x = readings.linkVoltageV.stampS;
    if (packV === undefined || linkV === undefined || currentA === undefined || x === this.#points.at(-1)?.x)
      return;
    const share = (packV - linkV) / this.#firstGapV;
    if (share > FIRST_GAP || share < LAST_GAP) return;
    this.#points.push({ x, y: Math.log(share) });
    this.#sumV += packV - linkV;
    this.#sumA += this.#zeroA - currentA;
  }

  /** The resistance is negative if the current read as a charge. Undefined if too little of the rise was seen. */
  get fit(): { timeConstantS: number; ohm: number } | undefined {
    if (this.#points.length < LEAST_SAMPLES) return undefined;
    return { timeConstantS: -1 / fitLine(this.#points).slope, ohm: this.#sumV / this.#sumA };
  }
}

const isNear = (measured: number, given: number): boolean =>
  measured >= LEAST_RATIO * given && measured <= MOST_RATIO * given;

const short = (value: number): number => Number(value.toPrecision(2));

function judgeRise({ fit }: Rise, { settings }: Bench): string | undefined {
  if (!fit) return undefined;
  const { prechargeOhm, linkCapacitanceF } = settings;
  const { timeConstantS, ohm } = fit;
  if (ohm < 0 && ohm > -10 * prechargeOhm)
    throw new CheckFailed(
      "the current read as a charge while the pack fed the link. The current sensor is reversed",
    );
  if (!isNear(ohm, prechargeOhm))
    throw new CheckFailed(
      `the current shows a resistor of ${short(Math.abs(ohm))} Ω, and prechargeOhm is ${prechargeOhm}. Check the resistor and the current sensor`,
    );
  const farad = timeConstantS / ohm;
  const seen = `the link charged with a time constant of ${short(timeConstantS)} s, which is ${short(farad)} F`;
  if (!isNear(farad, linkCapacitanceF) || !isNear(timeConstantS, prechargeOhm * linkCapacitanceF))
    throw new CheckFailed(
      `${seen}, and linkCapacitanceF is ${linkCapacitanceF}. Check the capacitor, and that no load draws`,
    );
  return `${seen} through ${short(ohm)} Ω, and the current read as a discharge`;
}

export function* checkPrecharge(bench: Bench): Steps<string> {
  yield* untilReady(bench);
  const zeroA = yield* meanOf(bench, 0.5, "currentA");
  yield* untilReady(bench);
  requireEmptyLink(bench.measurements);
  const rise = new Rise(bench.measurements, zeroA);
  try {
    yield* closeForCheck(bench, (now) => rise.add(now));
  } catch (failure) {
    // What was measured says more than the fault that cut the precharge short.
    judgeRise(rise, bench);
    throw failure;
  }
  const detail = judgeRise(rise, bench);
  if (detail) return detail;
  throw new CheckFailed("the link rose too fast to measure. Check the capacitor and the resistor");
}

/** Returns the link's voltage once the pack has held it for a moment. */
export function* closeAndSettle(bench: Bench): Steps<number> {
  yield* untilReady(bench);
  yield* closeForCheck(bench);
  yield* until(bench, bench.settings.feedbackS, () => false);
  const linkV = yield* meanOf(bench, 0.5, "linkV");
  const currentA = yield* meanOf(bench, 0.2, "currentA");
  if (Math.abs(currentA) > largestOffsetA(bench.pack))
    throw new CheckFailed(`${currentA.toFixed(1)} A flows. Switch the load and the charger off`);
  return linkV;
}

export function* checkHold(bench: Bench): Steps<string> {
  const beforeV = yield* closeAndSettle(bench);
  yield* until(bench, HOLD_S, ({ linkV = beforeV }) => linkV < beforeV * (1 - 2 * HOLD_SHARE));
  const afterV = yield* meanOf(bench, 0.2, "linkV");
  if (afterV < beforeV * (1 - HOLD_SHARE))
    throw new CheckFailed(
      `the link fell from ${beforeV.toFixed(1)} to ${afterV.toFixed(1)} V. A main contactor is not closed, or its coil is swapped with the precharge's`,
    );
  return `the link stayed at ${afterV.toFixed(1)} V for ${HOLD_S} s with the precharge relay open`;
}
