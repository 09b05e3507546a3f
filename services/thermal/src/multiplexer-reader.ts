import { MUX_CHANNELS, type NtcCurve, sensorOhm } from "@cellwarden/battery/ntc";
import { at } from "@cellwarden/battery/numeric";
import type { Multiplexer, Pack } from "@cellwarden/config";
import type { Finding } from "@cellwarden/proto";
import { addressCheck } from "./address-check.ts";
import { Sensor } from "./sensor.ts";
import { StuckSensorCheck } from "./stuck-sensor-check.ts";

// An MC14067B at 5 V stays below about five times its typical on-resistance.
const MAX_ON_RESISTANCE_FACTOR = 6;
const WIRING_OHM = 50;
// A sensor that was this hot before it left its curve may be on a burning cell, so it is not dropped as shorted.
const ALREADY_HOT_C = 50;

/** Turns one multiplexer's counts into temperatures, or into the faults that they show. */
export class MultiplexerReader {
  readonly sensors: readonly Sensor[];
  readonly #index: number;
  readonly #design: Multiplexer;
  readonly #curve: NtcCurve;
  readonly #groundChannel: number | undefined;
  readonly #stuckLine: ReturnType<typeof addressCheck>;
  readonly #counts = Array<number>(MUX_CHANNELS).fill(Number.NaN);
  /** When each pair of channels came, if it has come since the last scan was judged. */
  readonly #stampsS = new Map<number, number>();
  readonly #stuckChecks: readonly StuckSensorCheck[];

  constructor(
    index: number,
    design: Multiplexer,
    curve: NtcCurve,
    { ntc: { groundChannel }, excluded }: Pack["thermal"],
  ) {
    this.#index = index;
    this.#design = design;
    this.#curve = curve;
    this.#groundChannel = groundChannel;
    this.#stuckLine = addressCheck(design, groundChannel);
    this.sensors = design.sensors.map(({ cell }) => new Sensor(cell, excluded));
    this.#stuckChecks = design.sensors.map(() => new StuckSensorCheck());
  }

  /** Returns whether this pair ended a scan. `packC` is the median of the pack's sensors. */
  take(pair: number, even: number, odd: number, stampS: number, packC: number | undefined): boolean {
    this.#counts[2 * pair] = even;
    this.#counts[2 * pair + 1] = odd;
    this.#stampsS.set(pair, stampS);
    if (pair !== (this.#design.channels.at(-1) ?? 0) >> 1) return false;
    if (this.#design.channels.every((channel) => !Number.isNaN(this.#counts[channel])))
      this.#convertScan(packC);
    this.#stampsS.clear();
    return true;
  }

  #convertScan(packC: number | undefined): void {
    const nominal = this.#design.chain;
    const measuredOhm = (channel: number): number =>
      sensorOhm({ ...nominal, onResistanceOhm: 0 }, at(this.#counts, channel));
    const onResistanceOhm =
      this.#groundChannel === undefined ? nominal.onResistanceOhm : measuredOhm(this.#groundChannel);
    const chain = { ...nominal, onResistanceOhm };
    const broken = this.#multiplexerFault(onResistanceOhm);
    for (const [position, { channel, cell }] of this.#design.sensors.entries()) {
      const stampS = this.#stampsS.get(channel >> 1);
      if (stampS === undefined) continue;
      const [sensor, stuckCheck, counts] = [
        at(this.sensors, position),
        at(this.#stuckChecks, position),
        at(this.#counts, channel),
      ];
      const isFrozen = stuckCheck.isFrozen(counts, packC);
      const ohm = counts >= 2 ** chain.adcBits ? Infinity : sensorOhm(chain, counts);
      const temperatureC = this.#curve.temperatureC(ohm);
      if (broken) sensor.reject(broken, stampS);
      else if (temperatureC !== undefined && !isFrozen) sensor.sample(temperatureC, stampS);
      else {
        const kind =
          temperatureC !== undefined ? "frozen" : ohm > this.#curve.resistanceOhm(25) ? "open" : "shorted";
        if (kind === "shorted" && (sensor.reading.value ?? 0) >= ALREADY_HOT_C) {
          sensor.sample(this.#curve.rangeC[1], stampS);
          continue;
        }
        const detail = `cell ${cell} (multiplexer ${this.#index}, channel ${channel}) reads ${counts} counts`;
        sensor.reject({ code: `thermistor-${kind}`, detail, index: cell }, stampS);
      }
    }
  }

  #multiplexerFault(onResistanceOhm: number): Finding | undefined {
    const line = this.#stuckLine(this.#counts);
    const limitOhm = MAX_ON_RESISTANCE_FACTOR * this.#design.chain.onResistanceOhm + WIRING_OHM;
    if (line === undefined && onResistanceOhm >= 0 && onResistanceOhm <= limitOhm) return undefined;
    const cause =
      line === undefined ? "the ground channel does not read as ground" : `address line ${line} is stuck`;
    return {
      code: "multiplexer-faulty",
      detail: `multiplexer ${this.#index}: ${cause}`,
      index: this.sensors[0]?.cell,
    };
  }
}
