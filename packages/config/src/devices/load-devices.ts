import { dirname, resolve } from "node:path";
import { MAX_PORTS } from "@cellwarden/can";
import { choicesSchema, loadProfile, type Profile, type ProfileChoices } from "@cellwarden/can/profile";
import { checkWithin, InputError } from "@cellwarden/input";
import { z } from "zod";
import type { Keys } from "../merge-keys.ts";
import type { Problem } from "../problem.ts";
import { NATIVE_PROFILE } from "../schema.ts";
import { type DeviceKeys, devicesSchema } from "../sections/devices.ts";
import type { Device } from "./device.ts";
import { inputsOf } from "./inputs.ts";

type Context = Parameters<typeof checkWithin>[0];

const listSchema = z.object({ devices: devicesSchema.optional(), ...choicesSchema.shape });
const SINGLE_KEYS = ["profile", ...Object.keys(choicesSchema.shape)];

/** The devices that a pack file lists, or the one that its `profile` names. Undefined after a refusal. */
export function loadDevices(context: Context, given: Keys, file: string): Device[] | undefined {
  const refuse = ({ path, message }: Problem): undefined =>
    void context.issues.push({ code: "custom", path: [...path], message, input: given });
  const parsed = checkWithin(context, given, listSchema);
  if (!parsed) return undefined;
  const { devices: listed, ...choices } = parsed;
  const misplaced = listed && SINGLE_KEYS.find((key) => key in given);
  if (misplaced) return refuse({ path: [misplaced], message: "belongs to one of the devices in the list" });
  const profile = typeof given.profile === "string" && given.profile !== "" ? given.profile : NATIVE_PROFILE;
  const entries: DeviceKeys[] = (listed ?? [{ profile, ...choices, checks: [], setUp: false }]).map(
    (entry) => ({
      interface: typeof given.interface === "string" ? given.interface : undefined,
      ...entry,
    }),
  );
  const nativeFirst = [...entries.filter((entry) => entry.profile === NATIVE_PROFILE), ...entries];
  const interfaces = [...new Set(nativeFirst.map((entry) => entry.interface))];
  if (interfaces.length > MAX_PORTS)
    return refuse({ path: ["devices"], message: `a pack's devices may use at most ${MAX_PORTS} interfaces` });
  const devices = entries.map((entry, at) => {
    const device = loadDevice(entry, interfaces.indexOf(entry.interface) || undefined, file);
    if ("profile" in device) return device;
    return refuse({ ...device, path: [...(listed ? ["devices", at] : []), ...device.path] });
  });
  return devices.every((device) => device !== undefined) ? devices : undefined;
}

function loadDevice(keys: DeviceKeys, port: number | undefined, file: string): Device | Problem {
  const choices = choicesSchema.parse(keys);
  const native = keys.profile === NATIVE_PROFILE;
  const [choice] = Object.keys(choices);
  if (native && choice)
    return { path: [choice], message: "is for another maker's pack, and this one has the native profile" };
  const load = (chosen: ProfileChoices): Profile | InputError => profileOf(keys.profile, chosen, port, file);
  const profile = load(choices);
  if (profile instanceof InputError) {
    const loadsWithout = (key: string): boolean =>
      !(load({ ...choices, [key]: undefined }) instanceof InputError);
    return { path: [Object.keys(choices).find(loadsWithout) ?? "profile"], message: profile.message };
  }
  if (profile.variants.length > 0 && profile.variant === undefined)
    return { path: ["variant"], message: `missing; ${profile.name} comes as ${profile.variants.join(", ")}` };
  const { name = profile.name, checks, setUp } = keys;
  const gives = keys.gives ?? inputsOf(profile).filter((input) => !checks.some((each) => each === input));
  return { name, profile, choices, native, interface: keys.interface, port, gives, checks, setUp };
}

function profileOf(
  name: string,
  choices: ProfileChoices,
  port: number | undefined,
  packFile: string,
): Profile | InputError {
  try {
    return loadProfile(/[./]/.test(name) ? resolve(dirname(packFile), name) : name, choices, port);
  } catch (error) {
    if (error instanceof InputError) return error;
    throw error;
  }
}
