import type { CanFrame } from "@cellwarden/can";
import { type Mapping, QuantityReader, type QuantitySink } from "@cellwarden/can/profile";
import type { Pack } from "@cellwarden/config";
import { aged, type OtherSensor, type Reading, UNKNOWN, valid } from "@cellwarden/proto";

const STALE_PERIODS = 5;

/** Sensors that are not on a cell, such as a coolant's or a busbar's. They are shown, and nothing is judged by them. */
export class OtherSensors {
  readonly #reader: QuantityReader;
  readonly #sensors = new Map<Mapping, { reading: Reading; staleS: number }>();
  #frameS = 0;

  constructor({ profile, timing }: Pack) {
    this.#reader = new QuantityReader(profile, ["temperatureOtherC"]);
    for (const { mappings, periodS = 0 } of profile.messages) {
      const staleS = Math.max(timing.staleS.temperatures, STALE_PERIODS * periodS);
      for (const mapping of mappings)
        if (mapping.quantity === "temperatureOtherC")
          this.#sensors.set(mapping, { reading: UNKNOWN, staleS });
    }
  }

  read(frames: readonly CanFrame[]): void {
    if (this.#sensors.size === 0) return;
    for (const frame of frames) {
      this.#frameS = frame.timeS;
      this.#reader.read(frame, this.#take);
    }
  }

  readings(nowS: number): OtherSensor[] {
    return [...this.#sensors]
      .filter(([{ isOptional }, { reading }]) => !isOptional || reading !== UNKNOWN)
      .map(([{ name }, { reading, staleS }]) => ({ name, temperatureC: aged(reading, nowS, staleS) }));
  }

  readonly #take: QuantitySink = (_quantity, value, _index, mapping) => {
    const sensor = this.#sensors.get(mapping);
    if (sensor && value !== undefined) sensor.reading = valid(value, this.#frameS);
  };
}
