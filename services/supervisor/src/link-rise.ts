import type { ContactorSettings } from "@cellwarden/config";

/** One sample of the precharge circuit. */
export interface LinkSample {
  readonly packV: number;
  readonly linkV: number;
  /** What the measured current, less the sensor's offset, drops across the resistor. */
  readonly resistorV: number;
}

/** Why a link does not rise: `no-current` is an open circuit, and `loaded` may pass. */
export type Stall = "shorted" | "held" | "no-current" | "loaded";

// Resistor and capacitor are each good to about 20 %; this share of the expected time leaves room for both.
export const MAX_TIME_FACTOR = 2;

export const timeConstantS = (settings: ContactorSettings): number =>
  settings.prechargeOhm * settings.linkCapacitanceF;

export const allowedGapV = (settings: ContactorSettings, packV: number): number =>
  (packV * settings.prechargeGapPercent) / 100;

export const gapOf = ({ packV, linkV }: LinkSample): number => Math.abs(packV - linkV);

/** The gap that is left after `elapsedS` when the link makes half the progress of the slowest sound one. */
export function widestGapV(settings: ContactorSettings, start: LinkSample, elapsedS: number): number {
  return (gapOf(start) * (1 + Math.exp(-elapsedS / (MAX_TIME_FACTOR * timeConstantS(settings))))) / 2;
}

export function stallOf(settings: ContactorSettings, start: LinkSample, now: LinkSample): Stall {
  if (now.resistorV < gapOf(now) / 2) return "no-current";
  const allowedV = allowedGapV(settings, now.packV);
  // The link's sensor shows less than half of what the current proves, so its voltage says nothing.
  if (gapOf(now) < now.resistorV / 2) return "shorted";
  // A short or a load drains the link while the pack is open. Only a source keeps a voltage on it, before and after.
  const hasStayed = Math.abs(now.linkV - start.linkV) <= allowedV;
  if (hasStayed && Math.abs(start.linkV) > 2 * allowedV) return "held";
  return now.linkV < now.packV / 2 ? "shorted" : "loaded";
}
