import type { Pack } from "@cellwarden/config";
import { Throughput } from "@cellwarden/proto";
import { addThroughput } from "@cellwarden/view";
import type { Moment } from "./moment.ts";

const LEAST_CYCLES = { lithium: 1, leadAcid: 0.5 };
/** Over a longer time, the sensor's offset would weigh too much. */
const MOST_CYCLES = 20;
const FULL_PERCENT = 99.5;
const BALANCED_SHARE = 0.01;
/** Anything else comes of charge that flowed unseen. */
const CREDIBLE_PERCENT = { least: 50, most: 100 };

/** Measures energy out over energy in, between two moments at which the pack holds the same charge. */
export class RoundTrip {
  /** What has flowed since the first of those moments. */
  window: Throughput | undefined;
  readonly #cells: Pack["cells"];

  constructor({ cells }: Pack, window: Throughput | undefined) {
    this.#cells = cells;
    this.window = window;
  }

  /** Returns the efficiency in percent, when a measurement ends. */
  step({ flowed, values, flow }: Moment): number | undefined {
    const { chemistry, capacityAh } = this.#cells;
    // Lithium gives back all its charge, so the count says when it is back. Lead-acid does not, and must be full.
    const isLeadAcid = chemistry === "lead-acid";
    const isFull = (values.socPercent ?? 0) >= FULL_PERCENT && flow === "at-rest";
    const { window } = this;
    const { energyInWh, energyOutWh, chargeInAh, chargeOutAh } = addThroughput(
      window ?? Throughput.create(),
      flowed,
    );
    const cycles = chargeOutAh / capacityAh;
    const isBack = isLeadAcid ? isFull : Math.abs(chargeInAh - chargeOutAh) <= BALANCED_SHARE * chargeOutAh;
    const isMeasured = window && isBack && cycles >= LEAST_CYCLES[isLeadAcid ? "leadAcid" : "lithium"];
    // Lead-acid starts anew whenever it is full, which keeps its float charge out.
    if (isLeadAcid ? isFull : !window || isMeasured) this.window = Throughput.create();
    else if (cycles > MOST_CYCLES) this.window = undefined;
    if (!isMeasured) return undefined;
    const percent = ((100 * energyOutWh) / energyInWh) * (isLeadAcid ? 1 : chargeInAh / chargeOutAh);
    return percent >= CREDIBLE_PERCENT.least && percent <= CREDIBLE_PERCENT.most ? percent : undefined;
  }
}
