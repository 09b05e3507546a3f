import { Random } from "@cellwarden/battery/numeric";
import type { Faults } from "../part.ts";

const LIES = {
  zero: "holds %s at zero",
  frozen: "holds %s at its last value",
  reversed: "reverses the sign of %s",
  offset: "adds `value` to %s",
  gain: "multiplies %s by `value`",
  missing: "makes %s read as not available",
};

export const NOISELESS = {
  "sensors-noiseless":
    "takes the noise off every sensor, and rounds digital ones to `value` times 1 mV a cell, 0.1 A and 0.1 °C",
};

/** Noise that is always at its middle. */
class Quiet extends Random {
  override uniform(low = 0, high = 1): number {
    return (low + high) / 2;
  }

  override normal(mean = 0): number {
    return mean;
  }
}

const QUIET = new Quiet(0);

export const noiseOf = (faults: Faults, random: Random): Random =>
  faults.has("sensors-noiseless") ? QUIET : random;

/** One kind of sensor, with every way in which it can lie while its board still sends good frames. */
export class Sensor {
  readonly faults: Readonly<Record<string, string>>;
  readonly #injected: Faults;
  readonly #names: readonly (readonly [keyof typeof LIES, string])[];
  readonly #step: number;
  readonly #last: number[] = [];

  /** `step` is what a noiseless sensor rounds to. */
  constructor(injected: Faults, name: string, what: string, step = 0) {
    this.#injected = injected;
    this.#step = step;
    this.#names = (Object.keys(LIES) as (keyof typeof LIES)[]).map((lie) => [lie, `${name}-sensor-${lie}`]);
    this.faults = Object.fromEntries(
      this.#names.map(([lie, fault]) => [fault, LIES[lie].replace("%s", what)]),
    );
  }

  /** What the channel reports in place of `measured`. Undefined is "not available". */
  read(measured: number, channel = 0): number | undefined {
    const last = this.#last[channel] ?? measured;
    this.#last[channel] = measured;
    if (this.#injected.size === 0) return measured;
    let value = measured;
    for (const [lie, name] of this.#names) {
      const fault = this.#injected.get(name);
      if (!fault || (fault.index ?? channel) !== channel) continue;
      if (lie === "missing") return undefined;
      if (lie === "frozen") value = this.#last[channel] = last;
      else if (lie === "offset") value += fault.value ?? 0;
      else value *= lie === "gain" ? (fault.value ?? 1) : lie === "zero" ? 0 : -1;
    }
    const step = this.#step * (this.#injected.get("sensors-noiseless")?.value ?? 0);
    return step > 0 ? step * Math.round(value / step) : value;
  }
}

/** Inputs that are on or off, and so have no offset or gain. */
export class Switches {
  readonly faults: Readonly<Record<string, string>>;
  readonly #sensor: Sensor;

  constructor(injected: Faults, name: string, what: string) {
    this.#sensor = new Sensor(injected, name, what);
    this.faults = Object.fromEntries(
      Object.entries(this.#sensor.faults).filter(([fault]) => !/offset|gain/.test(fault)),
    );
  }

  read(isClosed: boolean, channel = 0): boolean {
    return (this.#sensor.read(isClosed ? 1 : -1, channel) ?? 0) > 0;
  }
}

/** The two voltages that every kind of HV board measures. */
export function hvSensors(injected: Faults, step = 0): Record<"pack" | "link", Sensor> {
  return {
    pack: new Sensor(injected, "pack", "the pack's voltage", step),
    link: new Sensor(injected, "link", "the link's voltage", step),
  };
}

export function temperatureSensor(injected: Faults, step = 0): Sensor {
  return new Sensor(injected, "temperature", "the temperature of cell `index`, or of every cell,", step);
}
