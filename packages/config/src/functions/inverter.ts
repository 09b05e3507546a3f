import { frameKey } from "@cellwarden/can";
import type { Pack } from "../pack.ts";
import type { Problem } from "../problem.ts";
import type { InverterSettings } from "../sections/inverter.ts";
import { checkStages } from "./charge-stages.ts";
import type { Section } from "./section.ts";

/** Inverters send their heartbeat about once a second, and pause it while they change mode. */
export const INVERTER_SILENT_S = 10;

interface Dialect {
  readonly profile: string;
  /** The ids that we send and that the inverter sends, as frame keys. */
  sends(settings: InverterSettings): number[];
  readonly hears: readonly number[];
  /** The most that the frames can carry. */
  readonly maxV: number;
  readonly maxA: number;
  readonly needsOwnBus?: boolean;
}

const LOW_VOLTAGE = { profile: "proto/boards/inverter.yaml", hears: [0x305], maxV: 327.67, maxA: 3276.7 };
const PYLONTECH_HV_IDS = [
  0x4210, 0x4220, 0x4230, 0x4240, 0x4250, 0x4260, 0x4270, 0x4280, 0x4290, 0x7310, 0x7320, 0x7330, 0x7340,
];

// Some high-voltage inverters take a car's frames for a live battery, and some cars use their ids.
const DIALECTS: Readonly<Record<InverterSettings["dialect"], Dialect>> = {
  pylontech: { ...LOW_VOLTAGE, sends: () => [0x351, 0x355, 0x356, 0x359, 0x35c, 0x35e] },
  "sma-victron": { ...LOW_VOLTAGE, sends: () => [0x351, 0x355, 0x356, 0x35a, 0x35e] },
  "byd-hvs": {
    profile: "proto/boards/inverter-byd.yaml",
    sends: () => [0x110, 0x150, 0x190, 0x1d0, 0x210, 0x250, 0x290, 0x2d0, 0x3d0],
    hears: [0x091, 0x0d1, 0x111, 0x151],
    maxV: 3276.7,
    maxA: 3276.7,
    needsOwnBus: true,
  },
  "pylontech-hv": {
    profile: "proto/boards/inverter-pylontech-hv.yaml",
    sends: ({ address }) => PYLONTECH_HV_IDS.map((id) => frameKey(id + address, true)),
    hears: [frameKey(0x4200, true)],
    maxV: 6553.5,
    maxA: 3000,
    needsOwnBus: true,
  },
};

export function inverterProfileOf({ dialect }: InverterSettings): string {
  return DIALECTS[dialect].profile;
}

function checkDialect({ inverter, limits, devices, interface: packInterface }: Pack): Problem[] {
  if (!inverter) return [];
  const { sends, hears, maxV, maxA, needsOwnBus } = DIALECTS[inverter.dialect];
  const ratingA = Math.max(limits.chargeCurrentA, limits.dischargeCurrentA);
  const sharesBus = (inverter.interface ?? packInterface) === packInterface;
  const keys = [...hears, ...sends(inverter)];
  // The inverter's frames count as the first interface's, also when it has one of its own.
  const profiles = devices.flatMap(({ port, profile }) => (port ? [] : profile));
  const read = profiles.flatMap(({ messages }) => messages.map(({ message }) => message));
  const spoken = [...profiles.flatMap(({ database }) => database.messages), ...read];
  const neighbour = devices.find(
    (device) => device.port && inverter.interface && device.interface === inverter.interface,
  );
  const taken = sharesBus && spoken.find(({ id, extended }) => keys.includes(frameKey(id, extended)));
  // The bridge routes what it receives by id alone, whichever bus it came from.
  const misread = read.find(({ id, extended }) => hears.includes(frameKey(id, extended)));
  const messages = [
    limits.packMaxV > maxV &&
      `the protocol carries at most ${maxV} V, and this pack may reach ${limits.packMaxV.toFixed(1)} V; byd-hvs and pylontech-hv carry more`,
    ratingA > maxA && `the protocol carries at most ${maxA} A, and this pack is rated for ${ratingA} A`,
    needsOwnBus &&
      sharesBus &&
      packInterface &&
      `${inverter.dialect} needs a bus of its own; set inverter.interface`,
    neighbour &&
      `${neighbour.name} is on ${neighbour.interface}; an inverter shares only the pack's first interface`,
    taken &&
      `the pack's own frame ${taken.name} has the id 0x${taken.id.toString(16)}; give the inverter its own interface`,
    !sharesBus &&
      needsOwnBus &&
      misread &&
      `the profile reads ${misread.name}, whose id 0x${misread.id.toString(16)} this inverter sends too`,
  ];
  return messages.flatMap((message) => (message ? { path: ["inverter"], message } : []));
}

export const inverterSection: Section = {
  check: (pack) => [...checkDialect(pack), ...checkStages(pack)],
  boards: ({ inverter }) => (inverter ? [inverterProfileOf(inverter)] : []),
  transmits: ({ inverter }) => (inverter ? DIALECTS[inverter.dialect].sends(inverter) : []),
};
