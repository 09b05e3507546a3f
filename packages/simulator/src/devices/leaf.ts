import { InputError } from "@cellwarden/input";
import { interlockInput } from "../boards/contact-inputs.ts";
import { sensorOf } from "../boards/sensor.ts";
import { every } from "../every.ts";
import type { DeviceFactory, Send } from "./device.ts";
import { IsoTpSender } from "./iso-tp-sender.ts";
import { LEAF_CELLS, type LeafReadings, leafBms } from "./leaf-bms.ts";
import {
  chargeFrame,
  energyFrame,
  groupReply,
  limitsFrame,
  statusFrame,
  temperatureFrame,
} from "./leaf-frames.ts";

const ID = { status: 0x1db, limits: 0x1dc, charge: 0x55b, energy: 0x5bc, temperature: 0x5c0 };
const DIAGNOSTIC_ID = { request: 0x79b, reply: 0x7bb };
// As recorded after power-up: the current comes first, then the voltage, and last the limits and the permission.
const KNOWN_AFTER_S = { current: 0.02, voltage: 0.05, rest: 0.26 };
const SOH_PERCENT = 100;

/** A Nissan Leaf's pack with its own BMS. Its contactors are wired from outside, so it commands none. */
export const leaf: DeviceFactory = (world, device, random) => {
  const { pack, cells, circuit, faults } = world;
  if (cells.all.length !== LEAF_CELLS)
    throw new InputError(`a simulated Leaf has ${LEAF_CELLS} cells in series`, pack);
  const sizeKwh = Number.parseInt(device.choices.variant ?? "", 10);
  const isLarge = sizeKwh >= 40;
  const bms = leafBms(world, device, random);
  const current = sensorOf(world, device, "current");
  const voltage = sensorOf(world, device, "packVoltage");
  const interlock = interlockInput(world, device);
  const isDue = { fast: every(0.01), slow: every(0.1), temperature: every(0.5) };
  const counts = { fast: 0, slow: 0, temperature: 0 };
  let sender = new IsoTpSender();
  let readings: LeafReadings | undefined;
  let poweredS = 0;

  function sendFast(awakeS: number, send: Send): void {
    const isInterlockClosed = interlock.read();
    const status = {
      currentA: awakeS > KNOWN_AFTER_S.current ? current.read(circuit.currentA) : undefined,
      packV: awakeS > KNOWN_AFTER_S.voltage ? voltage.read(circuit.packV) : undefined,
      isAwake: readings !== undefined,
      isInterlockClosed: isInterlockClosed === true,
      stopsCharge: faults.has("bms-stops-charge"),
      requestsStop: faults.has("bms-requests-stop"),
      hasWideCurrent: sizeKwh === 62,
    };
    if (isInterlockClosed !== undefined) send(ID.status, statusFrame(status, counts.fast));
    send(ID.limits, limitsFrame(readings, counts.fast++));
  }

  return {
    faults: {
      "bms-ignores-polls": "makes the pack's own BMS answer no diagnostic request",
      ...bms.faults,
      ...current.faults,
      ...voltage.faults,
      ...interlock.faults,
    },
    probes: bms.probes,
    reset(nowS: number): void {
      [poweredS, readings, sender] = [nowS, undefined, new IsoTpSender()];
    },
    receive(id: number, bytes: Buffer, nowS: number, send: Send): void {
      if (id !== DIAGNOSTIC_ID.request || bytes.length !== 8 || !readings) return;
      if (bytes.readUInt8(0) >> 4 === 3) sender.followFlowControl(bytes, nowS);
      else if (bytes.readUInt16BE(0) === 0x0221 && !faults.has("bms-ignores-polls"))
        send(DIAGNOSTIC_ID.reply, sender.begin(groupReply(bytes.readUInt8(2), readings, isLarge), nowS));
    },
    step(nowS: number, send: Send): void {
      if (isDue.slow(nowS)) {
        if (nowS - poweredS > KNOWN_AFTER_S.rest) readings = bms.scan();
        const socPercent = readings && cells.probes.socPercent();
        send(ID.charge, chargeFrame(socPercent, counts.slow++));
        send(ID.energy, energyFrame(socPercent && 10 * sizeKwh * socPercent, SOH_PERCENT));
      }
      if (isDue.fast(nowS)) sendFast(nowS - poweredS, send);
      if (readings && !isLarge && isDue.temperature(nowS))
        send(ID.temperature, temperatureFrame(readings, counts.temperature++));
      for (const frame of sender.due(nowS)) send(DIAGNOSTIC_ID.reply, frame);
    },
  };
};
