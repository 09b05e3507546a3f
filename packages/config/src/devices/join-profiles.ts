import { type Profile, type ProfileMessage, promises, type Quantity } from "@cellwarden/can/profile";
import { type Device, nativeDevice, sourceOf } from "./device.ts";
import { inputOf, inputsOf } from "./inputs.ts";

/** Whether the device is a BMS that watches its own cells, and says what it allows in both directions. */
export const statesLimits = (profile: Profile): boolean =>
  promises(profile, "chargeLimitA", "chargeLimitW") &&
  promises(profile, "dischargeLimitA", "dischargeLimitW");

function isGivenBy({ gives }: Device): (quantity: Quantity) => boolean {
  return (quantity) => {
    const input = inputOf(quantity);
    return input === undefined || gives.includes(input);
  };
}

/** One profile for the whole pack, which reads each input from its source alone. */
export function joinProfiles(devices: readonly Device[]): Profile {
  const { profile: first, gives } = nativeDevice({ devices }) ?? (devices[0] as Device);
  if (devices.length === 1 && gives.length === inputsOf(first).length) return first;
  const polled = devices.find(({ profile }) => profile.diagnostics);
  return {
    ...first,
    name: devices.map(({ profile }) => profile.name).join("+"),
    warnings: devices.flatMap(({ profile }) => profile.warnings),
    // A shunt's or a contactor box's figures say nothing of the cells.
    pack: (sourceOf({ devices }, "cells") ?? devices.find(({ profile }) => statesLimits(profile)))?.profile
      .pack,
    messages: devices.flatMap((device) =>
      device.profile.messages.map((each) => each.reading(isGivenBy(device))),
    ),
    diagnostics: polled?.profile.diagnostics?.reading(isGivenBy(polled)),
    commands: sourceOf({ devices }, "contactors")?.profile.commands,
  };
}

/** The device's messages, reading only what it checks. */
export function checkingMessages({ profile, checks }: Device): ProfileMessage[] {
  const isChecked = (quantity: Quantity): boolean => checks.some((input) => input === inputOf(quantity));
  return profile.messages
    .filter(({ quantities }) => quantities.some(isChecked))
    .map((each) => each.reading(isChecked));
}
