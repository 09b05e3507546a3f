import type { Profile, ProfileChoices } from "@cellwarden/can/profile";
import type { Input } from "./inputs.ts";

/** One thing on a pack's CAN buses: a BMS, a shunt, a relay module, or our own boards together. */
export interface Device {
  readonly name: string;
  readonly profile: Profile;
  readonly choices: ProfileChoices;
  /** Whether it speaks Cellwarden's own protocol. */
  readonly native: boolean;
  readonly interface: string | undefined;
  /** As in a frame: its interface's place among the pack's, and undefined for the first. */
  readonly port: number | undefined;
  readonly gives: readonly Input[];
  /** The inputs that another device gives, and that this one is compared with. */
  readonly checks: readonly Input[];
  /** Whether its set-up is sent in monitor mode too. */
  readonly setUp: boolean;
}

interface Devices {
  readonly devices: readonly Device[];
}

export function sourceOf({ devices }: Devices, input: Input): Device | undefined {
  return devices.find(({ gives }) => gives.includes(input));
}

/** Whether our own boards give this input. */
export const isNative = (pack: Devices, input: Input): boolean => sourceOf(pack, input)?.native === true;

/** Our own boards, which are always on the pack's first interface. */
export function nativeDevice({ devices }: Devices): Device | undefined {
  return devices.find(({ native }) => native);
}

/** The names of the pack's interfaces, by port. The inverter's own is not among them. */
export function interfacesOf({ devices }: Devices): (string | undefined)[] {
  const inOrder = devices.toSorted((one, other) => (one.port ?? 0) - (other.port ?? 0));
  return [...new Set(inOrder.map((device) => device.interface))];
}
