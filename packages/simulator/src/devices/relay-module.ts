import { contactInputs } from "../boards/contact-inputs.ts";
import { SILENCE_FAULTS } from "../silence.ts";
import type { DeviceFactory, Send } from "./device.ts";
import { type Mishandling, OBJECT, ObjectDictionary } from "./object-dictionary.ts";

// Each but the first counts from the node's id.
const ID = {
  nmt: 0,
  emergency: 0x80,
  inputs: 0x180,
  outputs: 0x200,
  reply: 0x580,
  request: 0x600,
  beat: 0x700,
};
const STATE = { bootUp: 0, stopped: 4, operational: 5, preOperational: 0x7f };
const STATE_AFTER_NMT: ReadonlyMap<number, number> = new Map([
  [0x01, STATE.operational],
  [0x02, STATE.stopped],
  [0x80, STATE.preOperational],
  [0x81, STATE.bootUp],
  [0x82, STATE.bootUp],
]);
const HEARTBEAT_ERROR = [0x30, 0x81, 0x11, 0, 0, 0, 0, 0];
const EPSILON_S = 1e-6;

const FAULTS = {
  "stays-closed-on-silence": SILENCE_FAULTS["stays-closed-on-silence"],
  "set-up-refused": "makes the relay module abort each write to object `index`, or to any object",
  "set-up-ignored": "makes the relay module confirm such writes, and keep its old value",
  "module-stops-on-silence": "sends the relay module back to pre-operational when it loses our heartbeat",
};

const atPowerUp = () => ({
  objects: new ObjectDictionary(),
  state: STATE.bootUp,
  /** Supervision starts only with the first heartbeat after it was set. */
  heartbeatS: undefined as number | undefined,
  hasLostHeartbeat: false,
  beatSentS: Number.NEGATIVE_INFINITY,
  inputsSent: { bits: -1, atS: 0 },
});

/** A CANopen CiA 401 relay module. Outputs 1 to 4 are the negative, the precharge, the positive and the heater. */
export const relayModule: DeviceFactory = (world, device, random) => {
  const { circuit, faults } = world;
  const node = device.choices.idOffset ?? 1;
  const inputs = device.choices.variant === "with-inputs" ? contactInputs(world, device, random) : undefined;
  let now = atPowerUp();

  const mishandles: Mishandling = (index) => {
    const applies = (name: string): boolean =>
      faults.has(name) && (faults.get(name)?.index ?? index) === index;
    return applies("set-up-refused") ? "refuses" : applies("set-up-ignored") ? "ignores" : undefined;
  };

  /** The error values only cover the commanded ones, which come back by themselves when the heartbeat does. */
  function drive(nowS: number): void {
    const { objects, hasLostHeartbeat, state } = now;
    const covered = hasLostHeartbeat || state === STATE.stopped ? objects.get(OBJECT.errorMode) : 0;
    const bits = (objects.get(OBJECT.outputs) & ~covered) | (objects.get(OBJECT.errorValue) & covered);
    if (!device.gives.includes("contactors")) return;
    circuit.drive({ negative: (bits & 1) > 0, precharge: (bits & 2) > 0, positive: (bits & 4) > 0 }, nowS);
    world.isModuleHeating = (bits & 8) > 0;
  }

  function supervise(nowS: number, send: Send): void {
    const { objects, heartbeatS = nowS } = now;
    const limitS = (objects.get(OBJECT.consumerHeartbeat) & 0xffff) / 1000;
    if (now.hasLostHeartbeat || nowS - heartbeatS <= limitS || faults.has("stays-closed-on-silence")) return;
    now.hasLostHeartbeat = true;
    send(ID.emergency + node, Uint8Array.from(HEARTBEAT_ERROR));
    const leaves = objects.get(OBJECT.errorBehaviour) === 0 || faults.has("module-stops-on-silence");
    if (leaves && now.state === STATE.operational) now.state = STATE.preOperational;
  }

  function reportInputs(nowS: number, send: Send): void {
    const read = inputs?.read(nowS);
    if (!read) return;
    const { negative, precharge, positive } = read.closed;
    const bits = +negative | (+precharge << 1) | (+positive << 2) | (+read.interlockClosed << 3);
    const periodS = now.objects.get(OBJECT.inputEventMs) / 1000 || Number.POSITIVE_INFINITY;
    if (bits === now.inputsSent.bits && nowS - now.inputsSent.atS < periodS - EPSILON_S) return;
    now.inputsSent = { bits, atS: nowS };
    send(ID.inputs + node, Uint8Array.of(bits));
  }

  function followNmt(command: number): void {
    const state = STATE_AFTER_NMT.get(command) ?? now.state;
    if (state === STATE.bootUp) now = atPowerUp();
    else if (state !== now.state) now.inputsSent.bits = -1;
    now.state = state;
  }

  return {
    faults: { ...FAULTS, ...inputs?.faults },
    probes: { moduleOperational: () => now.state === STATE.operational },
    reset(nowS: number): void {
      now = atPowerUp();
      drive(nowS);
    },
    receive(id: number, bytes: Buffer, nowS: number, send: Send): void {
      const { objects, state } = now;
      const watched = objects.get(OBJECT.consumerHeartbeat);
      if (state === STATE.bootUp) return;
      if (id === ID.nmt && bytes.length === 2 && [0, node].includes(bytes.readUInt8(1)))
        followNmt(bytes.readUInt8(0));
      else if (id === ID.beat + (watched >> 16) && (watched & 0xffff) > 0 && bytes.length === 1)
        Object.assign(now, { heartbeatS: nowS, hasLostHeartbeat: false });
      else if (id === ID.outputs + node && state === STATE.operational && bytes.length > 0)
        objects.set(OBJECT.outputs, bytes.readUInt8(0));
      else if (id === ID.request + node && state !== STATE.stopped && bytes.length === 8) {
        const { reply, written } = objects.serve(bytes, mishandles);
        if (written === OBJECT.consumerHeartbeat) now.heartbeatS = undefined;
        send(ID.reply + node, reply);
      }
      drive(nowS);
    },
    step(nowS: number, send: Send): void {
      const beatS = now.objects.get(OBJECT.producerHeartbeatMs) / 1000;
      if (now.state === STATE.bootUp || (beatS > 0 && nowS - now.beatSentS >= beatS - EPSILON_S)) {
        send(ID.beat + node, Uint8Array.of(now.state));
        now.beatSentS = nowS;
        now.state ||= STATE.preOperational;
      }
      supervise(nowS, send);
      drive(nowS);
      if (now.state === STATE.operational) reportInputs(nowS, send);
    },
  };
};
