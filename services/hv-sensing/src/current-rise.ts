import { at } from "@cellwarden/battery/numeric";
import type { Scan } from "./scan.ts";

// A spike this short, such as the one when a main contactor closes, leaves the cells where they were.
const SPIKE_S = 0.25;

/** The largest rise of the measured current in the last `spanS`, counted positive in the direction of `sign`. */
export function currentRiseA(history: readonly Scan[], sign: 1 | -1, spanS: number, periodS: number): number {
  const nowS = at(history, history.length - 1).stampS;
  const scans = history.filter(({ stampS }) => nowS - stampS <= spanS + periodS);
  const lowsA = scans.map((scan) => (sign > 0 ? scan.currentLowA : -scan.currentHighA));
  const highsA = scans.map((scan) => (sign > 0 ? scan.currentHighA : -scan.currentLowA));
  const spikeScans = Math.min(Math.floor(SPIKE_S / periodS), scans.length - 1);
  const floorA = at(Float64Array.from(lowsA).sort(), spikeScans);
  const ceilingA = at(Float64Array.from(highsA).sort().reverse(), spikeScans);
  let [troughA, riseA] = [Infinity, 0];
  for (const [index, highA] of highsA.entries()) {
    // The newest scans may be the start of a lasting change.
    const isNewest = index >= scans.length - spikeScans;
    riseA = Math.max(riseA, (isNewest ? highA : Math.min(ceilingA, highA)) - troughA);
    // A scan's own low comes after its high when the current falls, so it counts only for later scans.
    troughA = Math.min(troughA, Math.max(floorA, at(lowsA, index)));
  }
  return riseA;
}
