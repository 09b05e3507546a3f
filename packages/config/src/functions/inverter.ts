import type { Pack } from "../pack.ts";
import type { Problem } from "../problem.ts";
import type { Section } from "./section.ts";

export const INVERTER_PROFILE = "proto/boards/inverter.yaml";
/** Inverters send their heartbeat about once a second, and pause it while they change mode. */
export const INVERTER_SILENT_S = 10;

const HEARTBEAT_ID = 0x305;
const DIALECT_IDS = {
  pylontech: [0x351, 0x355, 0x356, 0x359, 0x35c, 0x35e],
  "sma-victron": [0x351, 0x355, 0x356, 0x35a, 0x35e],
};
// Both are signed 16-bit numbers, in steps of 0.01 V and 0.1 A.
const MAX_INVERTER_V = 327.67;
const MAX_INVERTER_A = 3276.7;

function checkInverter({ inverter, limits, profile, interface: packInterface }: Pack): Problem[] {
  if (!inverter) return [];
  const ratingA = Math.max(limits.chargeCurrentA, limits.dischargeCurrentA);
  const sharesBus = (inverter.interface ?? packInterface) === packInterface;
  const ids = [HEARTBEAT_ID, ...DIALECT_IDS[inverter.dialect]];
  const taken = profile.database.messages.find(({ id, extended }) => !extended && ids.includes(id));
  const messages = [
    limits.packMaxV > MAX_INVERTER_V &&
      `the protocol carries at most ${MAX_INVERTER_V} V, and this pack may reach ${limits.packMaxV.toFixed(1)} V`,
    ratingA > MAX_INVERTER_A &&
      `the protocol carries at most ${MAX_INVERTER_A} A, and this pack is rated for ${ratingA} A`,
    sharesBus &&
      taken &&
      `the pack's own frame ${taken.name} has the id 0x${taken.id.toString(16)}; give the inverter its own interface`,
  ];
  return messages.flatMap((message) => (message ? { path: ["inverter"], message } : []));
}

export const inverterSection: Section = {
  check: checkInverter,
  boards: ({ inverter }) => (inverter ? [INVERTER_PROFILE] : []),
  transmits: ({ inverter }) => (inverter ? DIALECT_IDS[inverter.dialect] : []),
};
