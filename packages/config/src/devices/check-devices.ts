import { type IdPattern, overlap, WHOLE_ID } from "@cellwarden/can";
import type { Profile } from "@cellwarden/can/profile";
import { ownBoardsOf } from "../functions/sections.ts";
import type { Pack } from "../pack.ts";
import type { Problem } from "../problem.ts";
import { type Device, sourceOf } from "./device.ts";
import { inputsOf } from "./inputs.ts";
import { checkingMessages } from "./join-profiles.ts";

type Refusal = readonly [key: string, message: string | false | undefined];

/** Finds the devices that do not fit together. Each is checked against those before it. */
export function checkDevices(pack: Pack): Problem[] {
  const isListed = "devices" in pack.source;
  return pack.devices.flatMap((device, at) => {
    const before = pack.devices.slice(0, at);
    const refusals = [...checkOwnKeys(device, pack), ...before.flatMap((other) => checkPair(device, other))];
    if (!device.native)
      refusals.push(...ownBoardsOf(pack).map((board) => checkIds(device, board.name, board)));
    return refusals.flatMap(([key, message]) =>
      message ? { path: isListed ? ["devices", at, key] : ["profile"], message } : [],
    );
  });
}

function checkOwnKeys(device: Device, pack: Pack): Refusal[] {
  const { name, profile, gives, checks, setUp } = device;
  const offered = inputsOf(profile);
  const unmapped = gives.find((input) => !offered.includes(input));
  const broadcast = inputsOf({ ...profile, messages: checkingMessages(device), diagnostics: undefined });
  const unsent = checks.find((input) => !broadcast.includes(input));
  const unchecked = checks.find((input) => (sourceOf(pack, input) ?? device) === device);
  const hasSetUp = (profile.commands?.setUp.length ?? 0) > 0;
  const isSensor = profile.commands?.frames.length === 0;
  return [
    ["gives", unmapped && `${name} has no ${unmapped}; it can give ${offered.join(", ")}`],
    ["checks", unsent && `${name} does not send its ${unsent} by itself, so it cannot check it`],
    ["checks", unchecked && !unsent && `no other device gives ${unchecked} for ${name} to check`],
    ["setUp", setUp && !(hasSetUp && isSensor) && `is for a sensor that has a set-up, and ${name} is none`],
    [
      "setUp",
      pack.mode === "monitor" &&
        hasSetUp &&
        isSensor &&
        !setUp &&
        `${name} measures nothing until it is set up; in monitor mode, allow that with setUp: true among its keys in devices`,
    ],
  ];
}

function checkPair(device: Device, other: Device): Refusal[] {
  if (device.name === other.name) return [["name", `two devices are called ${device.name}; give one a name`]];
  const shared = device.gives.filter((input) => other.gives.includes(input));
  const checked = device.checks.find((input) => other.checks.includes(input));
  const sensors = [device, other].map(({ profile }) => shownSensorsOf(profile));
  const twin = sensors[0]?.find((name) => sensors[1]?.includes(name));
  const both = `${other.name} and ${device.name} both`;
  return [
    [
      "profile",
      device.native && other.native && "the native profile stands for all our boards, so list it once",
    ],
    [
      "profile",
      shared.length > 0 &&
        `${both} give ${shared.join(", ")}; list under gives what one of them is to give, or have it check the other, as in checks: [current]`,
    ],
    ["checks", checked && `${both} check ${checked}; an input has one source and at most one check`],
    [
      "profile",
      device.profile.diagnostics &&
        other.profile.diagnostics &&
        `${both} answer polls, and a pack can poll only one device`,
    ],
    ["profile", twin && `${both} have a sensor called ${twin}`],
    checkIds(device, other.name, other.profile),
  ];
}

function shownSensorsOf({ messages }: Profile): string[] {
  const mappings = messages.flatMap((message) => message.mappings);
  return mappings.filter(({ quantity }) => quantity === "temperatureOtherC").map(({ name }) => name);
}

interface UsedId {
  readonly ids: IdPattern;
  /** Only we send it, and only in a set-up. CANopen's id 0 is such an id, which all modules share. */
  readonly isSetUp: boolean;
}

function usedIds({ messages, diagnostics, commands }: Profile): UsedId[] {
  const keepAlive = diagnostics?.keepAlive.flatMap(({ frames }) => frames) ?? [];
  const asked = [...(diagnostics?.ids ?? []), ...keepAlive.map((frame) => ({ ...frame, mask: WHOLE_ID }))];
  return [
    ...messages.map((entry) => ({
      ids: entry.ids,
      isSetUp: commands?.setUp.some(({ send }) => send.entry === entry) === true,
    })),
    ...asked.map((ids) => ({ ids, isSetUp: false })),
  ];
}

function checkIds(device: Device, otherName: string, other: Profile): Refusal {
  const theirs = usedIds(other);
  const shared = usedIds(device.profile).filter((own) =>
    theirs.some((each) => overlap(own.ids, each.ids) && !(own.isSetUp && each.isSetUp)),
  );
  const ids = [...new Set(shared.map(({ ids: { id } }) => `0x${id.toString(16).toUpperCase()}`))].slice(0, 4);
  const where = device.interface ? `on ${device.interface}` : "on one bus";
  const advice = "give one of them an interface of its own, or an idOffset";
  return [
    "profile",
    ids.length > 0 && `${otherName} and ${device.name} both use ${ids.join(", ")} ${where}; ${advice}`,
  ];
}
