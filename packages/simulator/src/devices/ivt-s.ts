import { hvSensors, noiseOf, sensorOf } from "../boards/sensor.ts";
import { every } from "../every.ts";
import type { DeviceFactory, Send } from "./device.ts";

// The factory's settings: big-endian, the current every 20 ms, and the three voltages every 60 ms.
const FIRST_ID = 0x521;
const CURRENT_PERIOD_S = 0.02;
const VOLTAGE_PERIOD_S = 0.06;
const START_UP_S = 0.35;
const FLAG = { thisResult: 0x20, anyResult: 0x40, system: 0x80 };
const OFFSET_A = 0.008;
const NOISE_A = 0.005;
const NOISE_V = 0.03;
const VOLTAGE_GAIN = 1.001;

const FAULTS = { "shunt-system-error": "makes the IVT-S flag a system error, and send zeros" };

/** Isabellenhütte's shunt. U1 is the link on the load's side of the contactors, and else the pack. U2 and U3 are spare. */
export const ivtS: DeviceFactory = (world, device, random) => {
  const { circuit, faults } = world;
  const isOnLoadSide = device.choices.variant === "load-side";
  const current = sensorOf(world, device, "current", 0.1);
  const voltages = hvSensors(world, device, 0.1);
  const [isCurrentDue, isVoltageDue] = [every(CURRENT_PERIOD_S), every(VOLTAGE_PERIOD_S)];
  const counters = [0, 0, 0, 0];
  const failed = new Set<number>();
  let poweredS = 0;

  /** A result that has failed is still sent, and only the flags say so. */
  function report(channel: number, value: number | undefined, send: Send): void {
    const isBroken = faults.has("shunt-system-error");
    if (value === undefined) failed.add(channel);
    else failed.delete(channel);
    const flags =
      (isBroken ? FLAG.system : 0) |
      (failed.has(channel) ? FLAG.thisResult : 0) |
      (failed.size > 0 ? FLAG.anyResult : 0);
    const counter = ((counters[channel] ?? 0) + 1) % 16;
    counters[channel] = counter;
    const bytes = Buffer.of(channel, flags | counter, 0, 0, 0, 0);
    bytes.writeInt32BE(isBroken ? 0 : Math.round(1000 * (value ?? 0)) | 0, 2);
    send(FIRST_ID + (device.choices.idOffset ?? 0) + channel, bytes);
  }

  return {
    faults: { ...FAULTS, ...current.faults, ...voltages.faults },
    reset(nowS: number): void {
      poweredS = nowS;
    },
    step(nowS: number, send: Send): void {
      if (nowS - poweredS < START_UP_S) return;
      const noise = noiseOf(faults, random);
      if (isCurrentDue(nowS))
        report(0, current.read(noise.normal(circuit.currentA + OFFSET_A, NOISE_A)), send);
      if (!isVoltageDue(nowS)) return;
      const sensed = (voltageV: number): number => noise.normal(VOLTAGE_GAIN * voltageV, NOISE_V);
      const u1V = isOnLoadSide
        ? voltages.link.read(sensed(voltages.sensedLinkV()))
        : voltages.pack.read(sensed(circuit.packV));
      for (const [at, voltageV] of [u1V, sensed(0), sensed(0)].entries()) report(at + 1, voltageV, send);
    },
  };
};
