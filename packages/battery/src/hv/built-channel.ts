import { clamp, type Random } from "../numeric/index.ts";
import { BOARD_RANGE_C, type Channel, CURVATURE_PER_K, dividerRatio, ROOM_C, topCounts } from "./channel.ts";

/** Picks a part's error as a share of its limit, from -1 to 1. */
export type Draw = () => number;

type Deviation = (temperatureC: number) => number;

const [COLD_C, HOT_C] = BOARD_RANGE_C;
// An isolation amplifier's output flattens out this far above its linear range.
const HEADROOM = 0.2;

function drawDeviation(draw: Draw, initial: number, perK: number): Deviation {
  const atRoom = draw() * initial;
  const coldSlope = draw();
  const hotSlope = clamp(coldSlope + draw() * CURVATURE_PER_K * (HOT_C - COLD_C), -1, 1);
  return (temperatureC) => {
    const midway = ((temperatureC + ROOM_C) / 2 - COLD_C) / (HOT_C - COLD_C);
    return atRoom + perK * (coldSlope + midway * (hotSlope - coldSlope)) * (temperatureC - ROOM_C);
  };
}

/** One channel as it left the factory, each part somewhere inside its limits. */
export class BuiltChannel {
  readonly design: Channel;
  /** The share of the board's life that has passed. */
  age = 0;
  /** What is left of the chain and the sense resistor: 0 is a short, and a huge factor an open. */
  damage = { isolation: 1, sense: 1 };
  readonly #isolation: Deviation;
  readonly #sense: Deviation;
  readonly #gain: Deviation;
  readonly #offsetV: Deviation;
  readonly #nonlinearity: number;
  readonly #ageing: number;

  constructor(design: Channel, draw: Draw) {
    this.design = design;
    // A chain's resistors come from one reel, so their errors are correlated and do not average out.
    this.#isolation = drawDeviation(draw, design.tolerancePercent / 100, design.tempcoPpm / 1e6);
    this.#sense = drawDeviation(draw, design.tolerancePercent / 100, design.tempcoPpm / 1e6);
    this.#gain = drawDeviation(draw, design.gainTolerancePercent / 100, design.gainDriftPpm / 1e6);
    this.#offsetV = drawDeviation(draw, design.offsetV, design.offsetDriftVPerK);
    this.#nonlinearity = (draw() * (design.linear?.errorPercent ?? 0)) / 100;
    this.#ageing = (draw() * design.ageingPercent) / 100;
  }

  dividerAt(temperatureC: number): Channel {
    return {
      ...this.design,
      isolationOhm: this.design.isolationOhm * this.damage.isolation * (1 + this.#isolation(temperatureC)),
      senseOhm: this.design.senseOhm * this.damage.sense * (1 + this.#sense(temperatureC)),
    };
  }

  outputV(voltageV: number, temperatureC: number): number {
    const inputV = voltageV * dividerRatio(this.dividerAt(temperatureC)) + this.#offsetV(temperatureC);
    const gain = this.design.gain * (1 + this.#gain(temperatureC)) * (1 + this.age * this.#ageing);
    return gain * this.#applyNonlinearity(inputV);
  }

  /** `outputV` as the ADC gives it. Noise and rounding together stay within the design's `errorCounts`. */
  digitise(outputV: number, noise: Random): number {
    const { bits, referenceV, zeroCounts, errorCounts } = this.design.adc;
    const exact = zeroCounts + (outputV / referenceV) * 2 ** bits;
    return clamp(Math.round(exact + noise.uniform(-1, 1) * (errorCounts - 0.5)), 0, topCounts(this.design));
  }

  #applyNonlinearity(inputV: number): number {
    if (!this.design.linear) return inputV;
    const { toV } = this.design.linear;
    const share = inputV / toV;
    if (share > 1) return toV * (1 + HEADROOM * Math.tanh((share - 1) / HEADROOM));
    return inputV + 4 * this.#nonlinearity * toV * share * (1 - share);
  }
}
