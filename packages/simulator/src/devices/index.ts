import type { Random } from "@cellwarden/battery/numeric";
import type { CanFrame } from "@cellwarden/can";
import type { Device } from "@cellwarden/config";
import { InputError } from "@cellwarden/input";
import type { Injected } from "../part.ts";
import type { Board, World } from "../world.ts";
import { type DeviceFactory, isPlain, type Send } from "./device.ts";
import { iso165c } from "./iso165c.ts";
import { ivtS } from "./ivt-s.ts";
import { leaf } from "./leaf.ts";
import { relayModule } from "./relay-module.ts";
import { sBox } from "./s-box.ts";

const DEVICES: ReadonlyMap<string, DeviceFactory> = new Map([
  ["bender-iso165c", iso165c],
  ["bmw-sbox", sBox],
  ["canopen-relays", relayModule],
  ["ivt-s", ivtS],
  ["nissan-leaf", leaf],
]);

const REBOOT_S = 0.2;
const WHICH = "device `index` in the pack file's list, or every device but our own boards,";
const FAULTS = {
  "device-unplugged": `takes ${WHICH} off its bus`,
  "device-reboots": `leaves ${WHICH} without power once, for \`value\` seconds (default ${REBOOT_S})`,
};

/** Puts another maker's device on its interface, with a plug and a supply that can fail. */
export function pluggedDevice(world: World, device: Device, random: Random): Board {
  const { pack, faults } = world;
  const create = DEVICES.get(device.profile.name);
  if (!create) {
    const known = ["native", ...DEVICES.keys()].join(", ");
    throw new InputError(`the profile ${device.profile.name} cannot be simulated; these can: ${known}`, pack);
  }
  const simulated = create(world, device, random);
  const position = pack.devices.indexOf(device);
  const flags = { extended: false, fd: false, remote: false, error: false };
  const place = device.port ? { ...flags, port: device.port } : flags;
  const outbox: CanFrame[] = [];
  let lastReboot: Injected | undefined;
  let offUntilS: number | undefined;

  function suffered(name: keyof typeof FAULTS): Injected | undefined {
    const fault = faults.get(name);
    return fault && (fault.index ?? position) === position ? fault : undefined;
  }
  const put: Send = (id, data) => {
    if (!suffered("device-unplugged")) outbox.push({ timeS: 0, id, data, ...place });
  };
  const isOff = (nowS: number): boolean => offUntilS === undefined || nowS <= offUntilS;

  return {
    faults: { ...FAULTS, ...simulated.faults },
    probes: simulated.probes,
    receive(frame: CanFrame, nowS: number): void {
      const isOnItsBus = (frame.port ?? 0) === (device.port ?? 0) && !suffered("device-unplugged");
      if (isOnItsBus && isPlain(frame) && !isOff(nowS))
        simulated.receive?.(frame.id, Buffer.from(frame.data), nowS, put);
    },
    step(nowS: number, send: (frame: CanFrame) => void): void {
      const reboot = suffered("device-reboots");
      if (reboot && reboot !== lastReboot) offUntilS = nowS + (reboot.value ?? REBOOT_S);
      lastReboot = reboot;
      offUntilS ??= nowS;
      if (isOff(nowS)) simulated.reset(nowS);
      else simulated.step(nowS, put);
      for (const frame of outbox.splice(0)) send(Object.assign(frame, { timeS: nowS }));
    },
  };
}
