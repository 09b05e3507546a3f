import { type Quantity, QuantityReader } from "@cellwarden/can/profile";
import type { Pack } from "@cellwarden/config";
import {
  aged,
  type Envelope,
  type Reading,
  ThermalState,
  type Topic,
  UNKNOWN,
  valid,
} from "@cellwarden/proto";
import { type Core, type CoreDefinition, type Instant, NOTHING } from "@cellwarden/runtime";

const QUANTITIES: Quantity[] = ["temperatureC", "temperatureMinC", "temperatureMaxC", "temperatureMeanC"];

class Thermal implements Core {
  readonly subscriptions: readonly Topic[] = ["frames.thermal"];
  readonly tickS: number;
  readonly #pack: Pack;
  readonly #reader: QuantityReader;
  readonly #sensors: Reading[];
  readonly #reported = new Map<Quantity, Reading>();

  constructor(pack: Pack) {
    this.tickS = Math.min(1, pack.timing.periodS.temperatures);
    this.#pack = pack;
    this.#reader = new QuantityReader(pack.profile, QUANTITIES);
    this.#sensors = pack.native ? Array(pack.cells.inSeries).fill(UNKNOWN) : [];
  }

  receive(envelope: Envelope, now: Instant): readonly Envelope[] {
    if (envelope.topic !== "frames.thermal") return NOTHING;
    let isScanComplete = false;
    for (const frame of envelope.message.frames) {
      this.#reader.read(frame, (quantity, value, index) => {
        if (value === undefined) return;
        if (quantity !== "temperatureC") this.#reported.set(quantity, valid(value, frame.timeS));
        else this.#sensors[index] = valid(value, frame.timeS);
        isScanComplete ||= index === this.#sensors.length - 1;
      });
    }
    return isScanComplete ? this.tick(now) : NOTHING;
  }

  tick({ packS }: Instant): readonly Envelope[] {
    const age = (reading: Reading = UNKNOWN): Reading =>
      aged(reading, packS, this.#pack.timing.staleS.temperatures);
    const sensors = Array.from(this.#sensors, (reading) => age(reading));
    const values = sensors.flatMap(({ value }) => value ?? []);
    const stampS = Math.min(...sensors.map((reading) => reading.stampS));
    const of = (value: number, quantity: Quantity): Reading =>
      age(
        values.length > 0 && values.length === sensors.length
          ? valid(value, stampS)
          : this.#reported.get(quantity),
      );
    const message = ThermalState.create({
      packId: this.#pack.id,
      stampS: packS,
      temperaturesC: sensors,
      sensorCells: sensors.map((_, index) => index),
      minC: of(Math.min(...values), "temperatureMinC"),
      maxC: of(Math.max(...values), "temperatureMaxC"),
      meanC: of(values.reduce((sum, value) => sum + value, 0) / values.length, "temperatureMeanC"),
    });
    return [{ topic: "thermal", message }];
  }
}

export const thermal: CoreDefinition = {
  name: "thermal",
  runsFor: () => true,
  create: ({ pack }) => new Thermal(pack),
};
