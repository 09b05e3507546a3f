import type { Random } from "@cellwarden/battery/numeric";
import type { CanFrame } from "@cellwarden/can";
import type { Device } from "@cellwarden/config";
import type { Part } from "../part.ts";
import type { World } from "../world.ts";

export type Send = (id: number, data: Uint8Array) => void;

/**
 * Another maker's device. It reads and writes raw bytes and does its own checks, so that a slip in our profile shows.
 */
export interface SimulatedDevice extends Part {
  /** Forgets all that it was told, and lets go of its outputs, as without power. */
  reset(nowS: number): void;
  receive?(id: number, bytes: Buffer, nowS: number, send: Send): void;
  step(nowS: number, send: Send): void;
}

export type DeviceFactory = (world: World, device: Device, random: Random) => SimulatedDevice;

/** All these devices use 11-bit ids and classic frames. */
export const isPlain = ({ extended, fd, remote, error }: CanFrame): boolean =>
  !(extended || fd || remote || error);
