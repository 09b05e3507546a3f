import type { Phase } from "@cellwarden/proto";
import { type Cause, type Measurements, readsOpen } from "./measurements.ts";

// The sensor's zero is an average over about this many samples.
const ZERO_SAMPLES = 5;
// Below this share of the pack's voltage, a gap may be the sensors' error.
const LEAST_GAP_SHARE = 0.1;
const LEAST_SAMPLES = 5;
// The resistor is good to about 20 %, and the current's frame may lag the link's.
const REVERSED_GAIN = -0.4;

/** Judges the current sensor's sign during precharge, when the current is known to leave the pack. */
export class CurrentDirection {
  reversed: Cause | undefined;
  #sampledS = 0;
  #zeroA = 0;
  #samples = 0;
  #expectedA = 0;
  #measuredA = 0;

  update(measurements: Measurements, phase: Phase): void {
    const { packV, linkV, currentA, stampS, pack } = measurements;
    if (phase !== "precharging") {
      this.reversed = undefined;
      this.#samples = this.#expectedA = this.#measuredA = 0;
    }
    if (currentA === undefined || stampS.current === this.#sampledS) return;
    this.#sampledS = stampS.current;
    if (phase !== "precharging") {
      if (readsOpen(measurements)) this.#zeroA += (currentA - this.#zeroA) / ZERO_SAMPLES;
      return;
    }
    if (packV === undefined || linkV === undefined || !pack.contactors) return;
    if (packV - linkV < LEAST_GAP_SHARE * packV) return;
    // Sums, so that noise and the samples from before the contactor closed only thin the evidence.
    this.#expectedA += (linkV - packV) / pack.contactors.prechargeOhm;
    this.#measuredA += currentA - this.#zeroA;
    if (++this.#samples < LEAST_SAMPLES || this.#measuredA / this.#expectedA > REVERSED_GAIN) return;
    const meanA = (this.#measuredA / this.#samples).toFixed(1);
    this.reversed = { detail: `the precharge drew from the pack, and read as a charge of ${meanA} A` };
  }
}
