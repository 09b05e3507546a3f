import { Random } from "@cellwarden/battery/numeric";
import type { Device } from "@cellwarden/config";
import type { Faults } from "../part.ts";
import type { World } from "../world.ts";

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

  /** `step` is what a noiseless sensor rounds to. A sensor with no name has no faults. */
  constructor(injected: Faults, name: string | undefined, what: string, step = 0) {
    this.#injected = injected;
    this.#step = step;
    const lies = name ? (Object.keys(LIES) as (keyof typeof LIES)[]) : [];
    this.#names = lies.map((lie) => [lie, `${name}-sensor-${lie}`]);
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

const MEASURED = {
  current: ["current", "the measured current"],
  packVoltage: ["pack", "the pack's voltage"],
  linkVoltage: ["link", "the link's voltage"],
} as const;

type Measured = keyof typeof MEASURED;

export const measures = ({ gives, checks }: Device, input: Measured): boolean =>
  gives.includes(input) || checks.includes(input);

/** A device that only checks an input has faults of its own, so that one fault never breaks both sensors. */
export function sensorOf({ faults }: World, device: Device, input: Measured, step = 0): Sensor {
  const [name, what] = MEASURED[input];
  if (device.checks.includes(input))
    return new Sensor(faults, `second-${name}`, `${what} on the device that checks it`, step);
  return new Sensor(faults, device.gives.includes(input) ? name : undefined, what, step);
}

interface HvSensors extends Record<"pack" | "link", Sensor> {
  readonly faults: Readonly<Record<string, string>>;
  /** What the link's sense wire is on. */
  sensedLinkV(): number;
}

/** The two voltages that every kind of HV board measures. */
export function hvSensors(world: World, device: Device, step = 0): HvSensors {
  const { circuit, faults } = world;
  const [pack, link] = [
    sensorOf(world, device, "packVoltage", step),
    sensorOf(world, device, "linkVoltage", step),
  ];
  const givesLink = device.gives.includes("linkVoltage");
  const stuck = { "link-sensor-stuck": "makes the link read as the pack's voltage, whatever it is" };
  return {
    pack,
    link,
    faults: { ...(givesLink ? stuck : {}), ...pack.faults, ...link.faults },
    sensedLinkV: () => (givesLink && faults.has("link-sensor-stuck") ? circuit.packV : circuit.linkV),
  };
}

export function temperatureSensor(injected: Faults, step = 0): Sensor {
  return new Sensor(injected, "temperature", "the temperature of cell `index`, or of every cell,", step);
}
