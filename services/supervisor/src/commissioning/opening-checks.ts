import { type Bench, CheckFailed, fitLine, type Point, type Steps, until } from "./bench.ts";
import { closeAndSettle } from "./closing-checks.ts";
import { BY_HAND_S } from "./reading-checks.ts";

// A link with only a bleed resistor takes seconds to show that it has been let go.
const DRAIN_S = 30;
// The fall is fitted from where it stands clear of the noise, and counts once two samples show this much.
const [CLEAR_SHARE, FALLEN_SHARE] = [0.004, 0.02];
// A device that lets go this much sooner than `leaseS` could close again in a pause that the bridge does not count.
const LEAST_LEASE_SHARE = 0.9;

interface Parting {
  readonly afterS: number;
  /** What showed it. */
  readonly by: string;
}

/** When the link began to fall, from the slope of its fall. */
function startOfFall(fall: readonly Point[]): number {
  const firstS = (fall[0] as Point).x;
  const { x, y, slope } = fitLine(fall);
  return fall.length > 2 && slope > 0 ? Math.min(firstS, x - y / slope) : firstS;
}

/** Waits for the pack to let go of the link, which stood at `heldV`, and times that from `startS`. Undefined if it does not in time. */
function* parting(
  bench: Bench,
  heldV: number,
  withinS: number,
  startS = bench.measurements.nowS,
): Steps<Parting | undefined> {
  let fall: Point[] = [];
  let parted: Parting | undefined;
  yield* until(bench, withinS, ({ controller, linkV, readings }) => {
    if (controller?.isMeasured) {
      const isOpen = !controller.closed.negative && !controller.closed.positive;
      if (isOpen) parted = { afterS: controller.stampS - startS, by: "the auxiliary contacts" };
      return isOpen;
    }
    const x = readings.linkVoltageV.stampS;
    if (linkV === undefined || x === fall.at(-1)?.x) return false;
    const y = Math.log(heldV / Math.max(linkV, 1));
    fall = y > CLEAR_SHARE ? [...fall, { x, y }] : [];
    if ((fall.at(-2)?.y ?? 0) < FALLEN_SHARE) return false;
    parted = { afterS: Math.max(0, startOfFall(fall) - startS), by: "the fall of the link" };
    return true;
  });
  return parted;
}

const describe = ({ afterS, by }: Parting): string => `after ${Math.round(100 * afterS) * 10} ms, by ${by}`;

export function* checkStop(bench: Bench): Steps<string> {
  const code = "emergency-stop";
  const heldV = yield* closeAndSettle(bench);
  bench.expected = code;
  bench.stop();
  const parted = yield* parting(bench, heldV, DRAIN_S);
  if (!parted)
    throw new CheckFailed(
      `the link still stood at the pack's voltage ${DRAIN_S} s after the stop. Treat it as live: the contactors are welded, or it has no bleed resistor`,
    );
  yield* until(bench, 1, () => bench.sequencer.phase === "open" && bench.clear(code));
  const mostS = bench.settings.feedbackS + bench.pack.timing.commandS;
  if (parted.afterS > mostS) throw new CheckFailed(`the contactors opened only ${describe(parted)}`);
  return `the contactors opened ${describe(parted)}`;
}

export function* checkSilence(bench: Bench): Steps<string> {
  const { leaseS, periodS } = bench.pack.timing;
  const heldV = yield* closeAndSettle(bench);
  bench.isSilent = true;
  // The check of the stop has shown that the link drains within this time.
  const waitS = leaseS + (bench.measurements.controller?.isMeasured ? DRAIN_S / 3 : DRAIN_S);
  const parted = yield* parting(bench, heldV, waitS, bench.commandS());
  if (!parted)
    throw new CheckFailed(
      `the contactors were still closed ${Math.round(waitS)} s after the last command. This device would keep the pack connected if the gateway failed`,
    );
  const isLate = parted.afterS > leaseS + bench.settings.switchS + periodS.fast;
  if (isLate || parted.afterS < LEAST_LEASE_SHARE * leaseS)
    throw new CheckFailed(
      `the contactors opened ${describe(parted)}, and timing.leaseS is ${leaseS} s. Set it to the device's own timeout`,
    );
  return `the contactors opened ${describe(parted)}`;
}

export function* checkWiredStop(bench: Bench): Steps<string> {
  const heldV = yield* closeAndSettle(bench);
  const parted = yield* parting(bench, heldV, BY_HAND_S);
  if (parted) return `the contactors opened while commanded closed, by ${parted.by}`;
  throw new CheckFailed(`the contactors did not open within ${BY_HAND_S} s`);
}
