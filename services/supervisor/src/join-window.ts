import type { ContactorSettings } from "@cellwarden/config";
import { joinBelowA, joinSurgeA, stringOhm } from "@cellwarden/config/bank";
import type { JoinWait } from "@cellwarden/proto";
import type { Direction } from "./direction.ts";
import { gapOf, type LinkSample, MAX_TIME_FACTOR, timeConstantS } from "./link-rise.ts";
import type { Measurements } from "./measurements.ts";

// Only about this share of a cell's resistance opposes a step at first, and less still in a warm cell.
const INSTANT_SHARE = 0.5;
const RESISTANCE_PER_K = 0.02;
const RATED_AT_C = 25;
// Two sound voltage sensors may differ by this share.
const SENSORS_DIFFER_SHARE = 0.005;

/** Why the pack may not be joined to a link that will not give way, if there is a reason. */
function joinWaitOf({
  pack,
  packV,
  linkV,
  maxC = RATED_AT_C,
  readings,
  bank,
}: Measurements): JoinWait | undefined {
  if (packV === undefined || linkV === undefined) return undefined;
  const others = bank?.onLink ?? [];
  // Nothing is known of a charger's resistance, so it counts as none.
  const linkOhm =
    others.length > 0 ? 1 / others.reduce((sum, other) => sum + 1 / stringOhm(other.pack), 0) : 0;
  const warmth = Math.exp(-RESISTANCE_PER_K * Math.max(0, maxC - RATED_AT_C));
  const ohm = INSTANT_SHARE * warmth * (stringOhm(pack) + linkOhm);
  const errorV = (readings.packVoltageV.bound ?? 0) + (readings.linkVoltageV.bound ?? 0);
  // A lone pack must be able to close onto its own charged capacitor, so by default its sensors get the benefit of
  // the doubt. In a bank, or where the pack file states the surge, their error counts against the window.
  const isStrict = bank !== undefined || pack.contactors?.joinSurgeA !== undefined;
  const widthV = (direction: Direction): number => {
    const idealV = joinSurgeA(pack, direction) * ohm;
    return isStrict ? idealV - errorV : Math.max(idealV, errorV, SENSORS_DIFFER_SHARE * packV);
  };
  const [linkMinV, linkMaxV] = [packV - widthV("discharge"), packV + widthV("charge")];
  const wait = (reason: string): JoinWait => ({ reason, linkMinV, linkMaxV });
  if (linkMinV > linkMaxV)
    return wait(`the voltage sensors' error of ${errorV.toFixed(2)} V leaves no window to join in`);

  // The connected strings measure the link too, so one wrong sensor cannot close onto it.
  const seenV = [linkV, ...others.flatMap(({ voltageV }) => voltageV ?? [])];
  const outsideV = seenV.find((voltageV) => voltageV < linkMinV || voltageV > linkMaxV);
  if (outsideV !== undefined)
    return wait(
      `the link is at ${outsideV.toFixed(2)} V, and must come to between ${linkMinV.toFixed(2)} and ${linkMaxV.toFixed(2)} V`,
    );
  const loadA = Math.abs(others.reduce((sum, { currentA = 0 }) => sum + currentA, 0));
  const belowA = joinBelowA(pack) * others.length;
  return loadA > belowA
    ? wait(`the link carries ${loadA.toFixed(0)} A, and must fall to ${belowA.toFixed(0)} A`)
    : undefined;
}

/** The first string of a bank cannot check its link sensor against a string on the link, so the open ones do it. */
export function linkDoubt({ bank, packV = 0, linkV, readings }: Measurements): string | undefined {
  const [otherV] = bank?.linkReadingsV ?? [];
  if (!bank || bank.onLink.length > 0 || linkV === undefined || otherV === undefined) return undefined;
  const allowedV = 2 * (readings.linkVoltageV.bound ?? 0) + SENSORS_DIFFER_SHARE * packV;
  if (bank.linkReadingsV.some((eachV) => Math.abs(eachV - linkV) <= allowedV)) return undefined;
  return `this string reads ${linkV.toFixed(2)} V on the link, and another ${otherV.toFixed(2)} V`;
}

/**
 * Keeps the surge of a join within what is allowed. A capacitor gives way to the precharge, and a last gap only tops
 * it up. Another string or a charger does not, and the gap then drives a current that only the cells' resistance limits.
 */
export class JoinWindow {
  readonly #settings: ContactorSettings;
  #start = { gapV: 0, atS: 0 };
  /** The last precharge could not move the link. */
  #isHeld = false;

  constructor(settings: ContactorSettings) {
    this.#settings = settings;
  }

  /** While the contactors are open. */
  wait(measurements: Measurements): JoinWait | undefined {
    const { packV = 0, linkV = packV, bank } = measurements;
    if (linkV < packV / 2) this.#isHeld = false;
    return this.#isHeld || bank?.onLink.length ? joinWaitOf(measurements) : undefined;
  }

  /** A source may have been switched off since, and only another precharge can tell. */
  forget(): void {
    this.#isHeld = false;
  }

  begin(sample: LinkSample, nowS: number): void {
    this.#start = { gapV: gapOf(sample), atS: nowS };
    this.#isHeld = false;
  }

  /** Once the precharge counts the link as charged. */
  judge(measurements: Measurements, sample: LinkSample): "inside" | "outside" | "undecided" {
    if (!joinWaitOf(measurements)) return "inside";
    if (measurements.bank?.onLink.length) return "outside";
    if (gapOf(sample) <= this.#start.gapV / 2) return "inside";
    const halvingS = MAX_TIME_FACTOR * timeConstantS(this.#settings) * Math.LN2 + this.#settings.feedbackS;
    this.#isHeld = measurements.nowS - this.#start.atS > halvingS;
    return this.#isHeld ? "outside" : "undecided";
  }
}
