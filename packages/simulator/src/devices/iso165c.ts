import { LEAK_FAULT, leakOhm } from "../boards/leak.ts";
import { every } from "../every.ts";
import type { DeviceFactory, Send } from "./device.ts";

// The ids, commands and status bits are those of foxBMS's driver.
const ID = { request: 0x22, response: 0x23, info: 0x37 };
const COMMAND = { lock: 0xca, measure: 0xcb, setRelay: 0xd2, getRelay: 0xdd, error: 0xff };
const ERROR = { locked: 1000, unknown: 1035 };
const MONITOR_BIT = { fault: 1 << 0, systemFailure: 1 << 2, warning: 1 << 5 };
const INTERFACE_BIT = { notMeasuring: 1 << 0, selfTestsNotRun: 3 << 12 };
const FULL_SCALE_KOHM = 50_000;
const FAULT_KOHM = 55;
const WARNING_KOHM = 150;
// Its measuring pulses take seconds. It reports the best of the last few, so a leak shows late.
const SECONDS_TO_SETTLE = 4;

const atPowerUp = () => ({
  isLocked: true,
  isMeasuring: true,
  /** The coupling relays of the negative and the positive pole. */
  relays: [0, 0],
  recentKohm: [FULL_SCALE_KOHM],
});

/** Bender's insulation monitor. Until its coupling relays are closed it measures nothing, and reads perfect. */
export const iso165c: DeviceFactory = ({ faults }) => {
  const isSecondDue = every(1);
  let now = atPowerUp();
  const readKohm = (): number => Math.max(...now.recentKohm);

  function answer(command: number, first: number, second: number): [number, number, number] {
    if (command === COMMAND.getRelay) return [command, first, now.relays[first] ?? 0];
    if (command === COMMAND.lock) now.isLocked = first !== 0 || second !== 0;
    else if (command !== COMMAND.measure && command !== COMMAND.setRelay)
      return [COMMAND.error, ERROR.unknown, command];
    else if (now.isLocked) return [COMMAND.error, ERROR.locked, command];
    else if (command === COMMAND.measure) now.isMeasuring = first === 1;
    else now.relays[first & 1] = second & 1;
    return [command, first, second];
  }

  return {
    faults: { ...LEAK_FAULT, "insulation-monitor-fails": "makes the iso165C flag a system failure" },
    probes: {
      monitorCoupled: () => now.relays.every(Boolean),
      /** What it reports, which lags the leak. */
      monitorOhm: () => 1000 * readKohm(),
    },
    reset(): void {
      now = atPowerUp();
    },
    receive(id: number, bytes: Buffer, _nowS: number, send: Send): void {
      if (id !== ID.request || bytes.length !== 5) return;
      const [command, first, second] = answer(
        bytes.readUInt8(0),
        bytes.readUInt16LE(1),
        bytes.readUInt16LE(3),
      );
      send(ID.response, Uint8Array.of(command, first, first >> 8, second, second >> 8));
    },
    step(nowS: number, send: Send): void {
      if (!isSecondDue(nowS)) return;
      const hasFailed = faults.has("insulation-monitor-fails");
      const isCoupled = now.isMeasuring && now.relays.every(Boolean) && !hasFailed;
      const siemens = isCoupled ? 1 / leakOhm(faults, "positive") + 1 / leakOhm(faults, "negative") : 0;
      const kohm = Math.min(FULL_SCALE_KOHM, Math.round(1 / siemens / 1000));
      now.recentKohm = [...now.recentKohm, kohm].slice(-SECONDS_TO_SETTLE);
      const status =
        (readKohm() < FAULT_KOHM ? MONITOR_BIT.fault : 0) |
        (readKohm() < WARNING_KOHM ? MONITOR_BIT.warning : 0) |
        (hasFailed ? MONITOR_BIT.systemFailure : 0);
      const bytes = Buffer.alloc(6);
      bytes.writeUInt16LE(readKohm(), 0);
      bytes.writeUInt16LE(status, 2);
      bytes.writeUInt16LE(
        INTERFACE_BIT.selfTestsNotRun | (now.isMeasuring ? 0 : INTERFACE_BIT.notMeasuring),
        4,
      );
      send(ID.info, bytes);
    },
  };
};
