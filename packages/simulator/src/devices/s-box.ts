import { hvSensors, noiseOf, sensorOf } from "../boards/sensor.ts";
import { ALL_OPEN, type Coils } from "../circuit.ts";
import { every } from "../every.ts";
import { holdsForS, SILENCE_FAULTS } from "../silence.ts";
import type { DeviceFactory, Send } from "./device.ts";

// The states are those that dalathegreat's Battery-Emulator sends. The rest is read from damienmaguire's recordings.
const COILS_OF_STATE: ReadonlyMap<number, Coils> = new Map([
  [0x55, ALL_OPEN],
  [0x86, { negative: false, precharge: true, positive: false }],
  [0xa6, { negative: true, precharge: true, positive: false }],
  [0xaa, { negative: true, precharge: true, positive: true }],
  [0x6a, { negative: true, precharge: false, positive: true }],
]);
const ID = { command: 0x100, companion: 0x300, current: 0x200, pack: 0x210, link: 0x220 };
const PERIOD_S = 0.01;
const COUNTER_VALUES = 15;
const OFFSET_A = 0.015;
const NOISE_A = 0.003;
const NOISE_V = 0.02;
const LINK_READS_LOW_SHARE = 3e-4;

/** CRC-8/MAXIM. The box takes it over eight bytes, although the frame has only three before it. */
function crcOf(bytes: Buffer): number {
  let crc = 0;
  for (let at = 0; at < 8; at++) {
    crc ^= at < 3 ? bytes.readUInt8(at) : 0;
    for (let bit = 0; bit < 8; bit++) crc = crc & 1 ? (crc >> 1) ^ 0x8c : crc >> 1;
  }
  return crc;
}

/**
 * BMW's contactor box. No source says what it does on silence. This one lets go after the pack file's lease, and obeys
 * the next good command whatever that says, so only the gateway keeps it from closing again.
 */
export const sBox: DeviceFactory = (world, device, random) => {
  const { circuit, faults } = world;
  const current = sensorOf(world, device, "current", 0.1);
  const voltages = hvSensors(world, device, 0.1);
  const isDue = every(PERIOD_S);
  const never = Number.NEGATIVE_INFINITY;
  let heard = { coils: ALL_OPEN, counter: -1, commandS: never, companionS: never };
  let counter = 0;

  function drive(nowS: number): void {
    const isHeld = nowS - Math.min(heard.commandS, heard.companionS) < holdsForS(world);
    if (device.gives.includes("contactors")) circuit.drive(isHeld ? heard.coils : ALL_OPEN, nowS);
  }

  /** Thousandths, counted from the middle of 32 bits. No code for "not available" is known, so the frame stops. */
  function report(id: number, value: number | undefined, send: Send): void {
    if (value === undefined) return;
    const bytes = Buffer.alloc(8);
    bytes.writeUInt32LE((2 ** 31 + Math.round(1000 * value)) >>> 0);
    bytes.writeUInt8((counter << 4) | 1, 5);
    send(id, bytes);
  }

  return {
    faults: { ...SILENCE_FAULTS, ...current.faults, ...voltages.faults },
    reset(nowS: number): void {
      heard = { coils: ALL_OPEN, counter: -1, commandS: never, companionS: never };
      drive(nowS);
    },
    receive(id: number, bytes: Buffer, nowS: number): void {
      if (bytes.length !== 4) return;
      if (id === ID.companion) heard.companionS = nowS;
      if (id === ID.command && crcOf(bytes) === bytes[3]) {
        const [coils, count] = [COILS_OF_STATE.get(bytes.readUInt8(0)), bytes.readUInt8(1) >> 4];
        if (coils && count < COUNTER_VALUES && count !== heard.counter)
          heard = { ...heard, coils, counter: count, commandS: nowS };
      }
      drive(nowS);
    },
    step(nowS: number, send: Send): void {
      drive(nowS);
      if (!isDue(nowS)) return;
      const noise = noiseOf(faults, random);
      counter = (counter + 1) % COUNTER_VALUES;
      report(ID.current, current.read(noise.normal(circuit.currentA + OFFSET_A, NOISE_A)), send);
      report(ID.pack, voltages.pack.read(noise.normal(circuit.packV, NOISE_V)), send);
      const linkV = (1 - LINK_READS_LOW_SHARE) * voltages.sensedLinkV();
      report(ID.link, voltages.link.read(noise.normal(linkV, NOISE_V)), send);
    },
  };
};
