import type { CanFrame } from "@cellwarden/can";
import type { Outputs } from "@cellwarden/can/commands";
import { type Device, nativeDevice, type Pack } from "@cellwarden/config";
import type { Command } from "@cellwarden/proto";
import { CommandedDevice } from "./commanded-device.ts";
import { createVehicleEncoder, type VehicleEncoder } from "./vehicle-frames.ts";

/** Turns a command into the frames that the pack file allows: none at all, unless it says otherwise. */
export class CommandFrames {
  /** The devices that must hear each good frame. */
  readonly listeners: readonly CommandedDevice[];
  readonly #isControlled: boolean;
  readonly #devices: readonly CommandedDevice[];
  readonly #encodeForVehicle: VehicleEncoder | undefined;

  constructor(pack: Pack) {
    const native = nativeDevice(pack);
    this.#isControlled = pack.mode === "control";
    this.#devices = pack.devices.flatMap((device) => commanded(device, pack) ?? []);
    this.listeners = this.#devices.filter(({ listens }) => listens);
    this.#encodeForVehicle = native && this.#isControlled ? createVehicleEncoder(native.profile) : undefined;
  }

  get unreadyDevices(): string[] {
    return this.#devices.flatMap(({ problem }) => problem ?? []);
  }

  canClose(nowS: number): boolean {
    return this.#devices.every((device) => !device.drivesContactors || device.isReady(nowS));
  }

  encode(command: Command, nowS: number): CanFrame[] {
    const { contactors, relays } = command;
    const { impedanceCell } = relays;
    const impedance = { impedanceRelay: impedanceCell !== undefined, impedanceCell };
    const outputs: Outputs = this.#isControlled ? { ...contactors, ...relays, ...impedance } : impedance;
    const frames = this.#devices.flatMap((device) => device.frames(outputs, nowS));
    return this.#encodeForVehicle ? [...frames, ...this.#encodeForVehicle(command, nowS)] : frames;
  }
}

/** A monitor sends only the impedance relay, and a sensor's set-up. */
function commanded(device: Device, pack: Pack): CommandedDevice | undefined {
  const { commands } = device.profile;
  if (!commands) return undefined;
  if (pack.mode === "control") return new CommandedDevice(device, commands, commands.frames, pack);
  if (!device.setUp && !(device.native && pack.impedance.enabled)) return undefined;
  const plans = commands.frames.filter(({ outputs }) => outputs.includes("impedanceRelay"));
  return new CommandedDevice(device, commands, plans, pack);
}
