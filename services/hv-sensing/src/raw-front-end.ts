import { acrossLegs, type Conversion, convertCounts, type Pole, tripWindow } from "@cellwarden/battery/hv";
import type { CanFrame } from "@cellwarden/can";
import { hvFrames } from "@cellwarden/can/native";
import type { HvDesign, Pack } from "@cellwarden/config";
import type { Finding } from "@cellwarden/proto";
import { DebouncedFinding } from "./debounced-finding.ts";

export interface HvSample {
  readonly pack: Conversion;
  readonly link: Conversion;
  /** Absent with an isolation amplifier. */
  readonly legs: Readonly<Record<Pole, Conversion>> | undefined;
  readonly reference: Pole | undefined;
}

// Without a temperature, the bound widens to cover the whole range.
const TEMPERATURE_STALE_S = 5;

/** Turns an HV board's counts into volts, and checks its overvoltage comparator against them. */
export class RawFrontEnd {
  readonly #design: HvDesign;
  readonly #frames: ReturnType<typeof hvFrames>;
  readonly #window: ReturnType<typeof tripWindow>;
  readonly #tripped = new DebouncedFinding(0.03);
  readonly #saturated = new DebouncedFinding(0.1);
  readonly #disagrees = new DebouncedFinding(0.5);
  #board = { temperatureC: 0, stampS: -Infinity };

  constructor(pack: Pack, design: HvDesign) {
    this.#design = design;
    this.#frames = hvFrames(pack.profile);
    this.#window = tripWindow(design.positive.channel, design.comparator);
  }

  get findings(): (Finding | undefined)[] {
    return [this.#tripped.finding, this.#saturated.finding, this.#disagrees.finding];
  }

  read(frame: CanFrame): HvSample | undefined {
    const board = this.#frames.temperature.read(frame);
    if (board) this.#board = { temperatureC: board.Temperature, stampS: frame.timeS };
    const raw = this.#frames.counts.read(frame);
    if (!raw) return undefined;
    const boardC =
      frame.timeS - this.#board.stampS <= TEMPERATURE_STALE_S ? this.#board.temperatureC : undefined;
    const convert = ({ channel, calibrations }: HvDesign["link"], counts: number): Conversion =>
      convertCounts(channel, calibrations, counts, boardC);
    const positive = convert(this.#design.positive, raw.Positive);
    const negative = this.#design.negative && convert(this.#design.negative, raw.Negative);
    const switched = raw.ReferencePositive ? "positive" : "negative";
    const sample: HvSample = {
      pack: negative ? acrossLegs([positive, negative]) : positive,
      link: convert(this.#design.link, raw.Link),
      legs: negative && { positive, negative },
      reference: raw.ReferencePositive === raw.ReferenceNegative ? undefined : switched,
    };
    this.#checkComparatorAndRange(sample, raw.ComparatorHigh === 1, frame.timeS);
    return sample;
  }

  #checkComparatorAndRange({ pack, link }: HvSample, isHigh: boolean, nowS: number): void {
    const { tripV, lowV, highV } = this.#window;
    const describe = (): string =>
      `the line, set to ${tripV.toFixed(0)} V, is ${isHigh ? "high" : "low"} and the pack reads ${pack.voltageV.toFixed(1)} V`;
    const contradicts = isHigh ? pack.voltageV - pack.boundV > highV : pack.voltageV + pack.boundV < lowV;
    this.#tripped.update(!isHigh && { code: "hv-comparator-tripped", detail: describe() }, nowS);
    this.#disagrees.update(
      contradicts && !pack.saturated && { code: "hv-paths-disagree", detail: describe() },
      nowS,
    );
    this.#saturated.update(
      (pack.saturated || link.saturated) && {
        code: "hv-saturated",
        detail: `the ${pack.saturated ? "pack" : "link"}'s voltage is beyond the measuring range`,
      },
      nowS,
    );
  }
}
