import type { CanFrame } from "@cellwarden/can";
import { type Quantity, QuantityReader } from "@cellwarden/can/profile";
import { checkingMessages, type Device, flowThresholdA, type Pack } from "@cellwarden/config";
import type { Finding } from "@cellwarden/proto";
import { DebouncedFinding } from "./debounced-finding.ts";

// Two devices sample at times of their own, so what each showed over this long is compared.
const WINDOW_S = 0.5;
const DISAGREE_S = 1;
const LOST_S = 5;
const VOLTAGE_SHARE = 0.03;
const CURRENT_SHARE = 0.1;

const NAMES: Partial<Record<Quantity, readonly [name: string, unit: string]>> = {
  packVoltageV: ["the pack's voltage", "V"],
  linkVoltageV: ["the link's voltage", "V"],
  currentA: ["the current", "A"],
};

class Span {
  low = Number.POSITIVE_INFINITY;
  high = Number.NEGATIVE_INFINITY;
  last = Number.NaN;

  add(value: number): void {
    this.low = Math.min(this.low, value);
    this.high = Math.max(this.high, value);
    this.last = value;
  }
}

interface Pair {
  readonly device: string;
  readonly disagreement: DebouncedFinding;
  source: Span;
  second: Span;
  windowS: number | undefined;
  heardS: number | undefined;
}

/** Compares each voltage and current with the second device that the pack file names for it. */
export class CrossCheck {
  readonly #pack: Pack;
  readonly #reader: QuantityReader;
  readonly #pairs = new Map<Quantity, Pair>();

  constructor(pack: Pack, devices: readonly Device[]) {
    this.#pack = pack;
    for (const device of devices) {
      for (const quantity of checkingMessages(device).flatMap(({ quantities }) => quantities)) {
        const disagreement = new DebouncedFinding(DISAGREE_S);
        const [source, second] = [new Span(), new Span()];
        this.#pairs.set(quantity, {
          device: device.name,
          disagreement,
          source,
          second,
          windowS: undefined,
          heardS: undefined,
        });
      }
    }
    this.#reader = new QuantityReader({ messages: devices.flatMap(checkingMessages) }, [
      ...this.#pairs.keys(),
    ]);
  }

  /** Takes a sample of the quantity's source. */
  addSample(quantity: Quantity, value: number): void {
    this.#pairs.get(quantity)?.source.add(value);
  }

  read(frame: CanFrame): void {
    this.#reader.read(frame, (quantity, value) => {
      const pair = this.#pairs.get(quantity);
      if (!pair || value === undefined) return;
      pair.second.add(value);
      pair.heardS = frame.timeS;
      pair.windowS ??= frame.timeS;
      if (frame.timeS - pair.windowS < WINDOW_S || Number.isNaN(pair.source.last)) return;
      pair.disagreement.update(this.#compare(quantity, pair), frame.timeS);
      Object.assign(pair, { source: new Span(), second: new Span(), windowS: frame.timeS });
    });
  }

  findings(nowS: number): Finding[] {
    return [...this.#pairs].flatMap(([quantity, pair]) => {
      pair.heardS ??= nowS;
      if (nowS - pair.heardS <= LOST_S) return pair.disagreement.finding ?? [];
      return { code: "second-sensor-lost", detail: `${pair.device} no longer gives ${NAMES[quantity]?.[0]}` };
    });
  }

  #compare(quantity: Quantity, { device, source, second }: Pair): Finding | false {
    const apart = Math.max(source.low - second.high, second.low - source.high);
    const tolerance =
      quantity === "currentA"
        ? 2 * flowThresholdA(this.#pack) +
          CURRENT_SHARE * Math.max(Math.abs(source.last), Math.abs(second.last))
        : VOLTAGE_SHARE * this.#pack.limits.packMaxV;
    if (apart <= tolerance) return false;
    const [name, unit] = NAMES[quantity] ?? [];
    const detail = `${name} reads ${source.last.toFixed(1)} ${unit}, and by ${device} ${second.last.toFixed(1)} ${unit}`;
    return { code: "sensors-disagree", detail };
  }
}
