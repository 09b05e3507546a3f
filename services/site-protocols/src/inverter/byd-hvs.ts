import type { CanFrame } from "@cellwarden/can";
import { type InverterSettings, type Pack, packInfo } from "@cellwarden/config";
import {
  chargeSignals,
  type InverterProtocol,
  type InverterValues,
  limitSignals,
  writeFrames,
} from "./protocol.ts";

const REQUEST_ID = 0x151;
const IDENTITY_WANTED = 1;
const PERIOD_S_BY_ID = new Map([
  [0x110, 2],
  [0x150, 10],
  [0x190, 60],
  [0x1d0, 10],
  [0x210, 10],
]);
// The service calls once a second, so a frame that is due within half of that goes now.
const EARLY_S = 0.5;
// Inverters choose their battery driver by these names.
const MAKER = "BYD";
const MODEL = "Battery-Box Premium HVS";

function fixedFrame(id: number, bytes: Iterable<number>, timeS: number): CanFrame {
  const data = new Uint8Array(8);
  data.set([...bytes]);
  return { timeS, id, extended: false, fd: false, remote: false, error: false, data };
}

/** BYD's Battery-Box HVS: each frame at its own period, and the identity when the inverter asks. */
export class BydHvs implements InverterProtocol {
  readonly #pack: Pack;
  readonly #settings: InverterSettings;
  readonly #sentS = new Map<number, number>();

  constructor(pack: Pack, settings: InverterSettings) {
    this.#pack = pack;
    this.#settings = settings;
  }

  send(values: InverterValues, timeS: number, isStop: boolean): CanFrame[] {
    const isDue = ({ id }: CanFrame): boolean =>
      isStop || timeS - (this.#sentS.get(id) ?? -Infinity) >= (PERIOD_S_BY_ID.get(id) ?? 0) - EARLY_S;
    const due = this.#periodic(values, timeS).filter(isDue);
    for (const { id } of due) this.#sentS.set(id, timeS);
    return due;
  }

  answer({ id, data }: CanFrame, _values: InverterValues, timeS: number): CanFrame[] {
    if (id !== REQUEST_ID || data[0] !== IDENTITY_WANTED) return [];
    // An inverter that has just started should not wait ten seconds for the rest.
    this.#sentS.clear();
    const { capacityAh, nominalVoltageV } = packInfo(this.#pack);
    const tenthsKWh = Math.min(0xffff, Math.round((capacityAh * nominalVoltageV) / 100));
    const pageOf = (page: number): number[] => [page, ...Buffer.from(MODEL.slice(7 * page, 7 * page + 7))];
    return [
      fixedFrame(0x250, [0x03, 0x29, 0x00, 0x66, tenthsKWh >> 8, tenthsKWh & 0xff, 0x02, 0x09], timeS),
      fixedFrame(0x290, [0x06, 0x37, 0x10, 0xd9], timeS),
      fixedFrame(0x2d0, [0, ...Buffer.from(MAKER)], timeS),
      ...[0, 1, 2, 3].map((page) => fixedFrame(0x3d0, pageOf(page), timeS)),
    ];
  }

  #periodic({ told, pack, temperatureC }: InverterValues, timeS: number): CanFrame[] {
    const charge = chargeSignals(pack);
    const fullAh = (this.#pack.cells.capacityAh * charge.StateOfHealth) / 100;
    const messages = {
      Limits: limitSignals(told),
      Charge: {
        ...charge,
        Remaining: charge.StateOfCharge && (fullAh * charge.StateOfCharge) / 100,
        Full: fullAh,
      },
      Measurements: {
        Voltage: pack.packVoltageV,
        Current: pack.currentA,
        Temperature: temperatureC,
        Constant: 0x0308,
      },
      Temperatures: { Highest: temperatureC, Lowest: pack.temperatureMinC ?? temperatureC },
    };
    // The alarm frame's bits are not publicly known, so a fault shows only as a stop.
    return [...writeFrames(this.#settings, messages, timeS), fixedFrame(0x190, [0, 0, 0x03], timeS)];
  }
}
