import { clamp } from "@cellwarden/battery/numeric";
import type { LeafReadings } from "./leaf-bms.ts";

// The layouts are those of dalathegreat's notes on the Leaf's bus, compared with recordings of real packs.

/** Seven bytes, with the two-bit counter in the last, and then a CRC with the polynomial 0x85. */
function sealed(bytes: readonly number[], count: number): Uint8Array {
  const frame = Uint8Array.of(...bytes, 0);
  frame[6] = (frame[6] ?? 0) | (count % 4);
  let crc = 0;
  for (const byte of frame.subarray(0, 7)) {
    crc ^= byte;
    for (let bit = 0; bit < 8; bit++) crc = ((crc << 1) ^ (crc & 0x80 ? 0x85 : 0)) & 0xff;
  }
  frame[7] = crc;
  return frame;
}

/** Ten bits, which are all ones for "not available". */
const tenBits = (steps: number | undefined): number =>
  steps === undefined ? 0x3ff : clamp(Math.round(steps), 0, 0x3fe);

export interface LeafStatus {
  readonly currentA: number | undefined;
  readonly packV: number | undefined;
  readonly isAwake: boolean;
  readonly isInterlockClosed: boolean;
  readonly stopsCharge: boolean;
  readonly requestsStop: boolean;
  /** The 62 kWh pack repeats its current in twelve bits. */
  readonly hasWideCurrent: boolean;
}

/** 0x1DB, in steps of 0.5 A and 0.5 V. */
export function statusFrame(status: LeafStatus, count: number): Uint8Array {
  const { currentA, packV, isAwake, requestsStop } = status;
  const steps = (most: number): number => clamp(Math.round(2 * (currentA ?? 0)), -most, most);
  const current = currentA === undefined ? 0x3ff : steps(0x3fe);
  const wide = status.hasWideCurrent ? (currentA === undefined ? 0x800 : steps(0x7fe)) : 0;
  const voltage = tenBits(packV === undefined ? undefined : 2 * packV);
  const requests = (requestsStop ? 0x09 : 0) | (status.stopsCharge ? 0x02 : 0);
  // While it wakes, it permits no closing and calls the interlock open.
  const flags = isAwake ? (requestsStop ? 0 : 0x20) | (status.isInterlockClosed ? 0x08 : 0) | 0x02 : 0x06;
  const bytes = [current >> 3, (current << 5) | requests, voltage >> 2, (voltage << 6) | flags];
  return sealed([...bytes, 0, wide >> 4, wide << 4], count);
}

/** 0x1DC, in steps of 0.25 kW. The charger's own limit is left as "not available". */
export function limitsFrame(readings: LeafReadings | undefined, count: number): Uint8Array {
  const out = tenBits(readings && Math.floor(readings.dischargeW / 250));
  const into = tenBits(readings && Math.floor(readings.chargeW / 250));
  return sealed(
    [out >> 2, (out << 6) | (into >> 4), (into << 4) | 0x0f, readings ? 0xfd : 0xff, 0, 0, 0],
    count,
  );
}

/** 0x55B, in tenths of a percent. */
export function chargeFrame(socPercent: number | undefined, count: number): Uint8Array {
  const tenths = tenBits(socPercent === undefined ? undefined : clamp(10 * socPercent, 0, 1000));
  return sealed([tenths >> 2, tenths << 6, 0xaa, 0, 0xff, 0xc0, 0x10], count);
}

/** 0x5BC: the energy left, in steps of 80 Wh, and the health. */
export function energyFrame(energyWh: number | undefined, sohPercent: number): Uint8Array {
  const gids = tenBits(energyWh === undefined ? undefined : energyWh / 80);
  return Uint8Array.of(gids >> 2, gids << 6, 0xf0, 0x64, sohPercent << 1, 0, 0x1f, 0xff);
}

/** 0x5C0 of the 24 and 30 kWh packs: the highest, the mean and the lowest temperature in turn. */
export function temperatureFrame({ temperaturesC }: LeafReadings, count: number): Uint8Array {
  const sensedC = temperaturesC.filter((each) => each !== undefined);
  const meanC = sensedC.reduce((sum, each) => sum + each, 0) / sensedC.length;
  const turn = count % 3;
  const valueC = [Math.max(...sensedC), meanC, Math.min(...sensedC)][turn] ?? meanC;
  const code = (sensedC.length === 0 ? 0x7f : clamp(Math.round(valueC) + 40, 0, 0x7e)) << 1;
  return Uint8Array.of((turn + 1) << 6, code, code, 0, 0, 0, 0, 0);
}

const word = (value: number): number[] => [value >> 8, value & 0xff];

/** The answer to `21 group`: 2 holds the cells in mV with their sum, and 4 the temperatures in whole degrees. */
export function groupReply(group: number, readings: LeafReadings, isLarge: boolean): Uint8Array {
  if (group === 2) {
    const cellsMv = readings.cellsV.map((volts) =>
      volts === undefined ? 0xffff : clamp(Math.round(1000 * volts), 0, 0xfffe),
    );
    const sum = word(Math.round(cellsMv.reduce((total, mv) => total + (mv === 0xffff ? 0 : mv), 0) / 10));
    return Uint8Array.of(0x61, group, ...cellsMv.flatMap(word), ...sum, ...sum);
  }
  if (group !== 4) return Uint8Array.of(0x7f, 0x21, 0x12);
  const degrees = readings.temperaturesC.map((each) => each && clamp(Math.round(each), -40, 127));
  // The thermistor's count falls by about ten for each degree, from 510 at 20 °C.
  const sensors = degrees.flatMap((each) =>
    each === undefined ? [0xff, 0xff, 0xff] : [...word(clamp(710 - 10 * each, 1, 1022)), each],
  );
  const lowestC = Math.min(...degrees.filter((each) => each !== undefined));
  return Uint8Array.of(0x61, group, ...sensors, lowestC, 0, ...new Array(isLarge ? 15 : 0).fill(0xff));
}
