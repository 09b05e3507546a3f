import { loadProfile, type Profile } from "@cellwarden/can/profile";
import { assetPath } from "@cellwarden/input";
import type { Pack } from "../pack.ts";
import { balancingSection } from "./balancing.ts";
import { hvSection } from "./hv.ts";
import { impedanceSection } from "./impedance.ts";
import { inverterSection } from "./inverter.ts";
import type { Section } from "./section.ts";
import { socSection } from "./soc.ts";
import { thermalSection } from "./thermal.ts";

/** Each service's part of the pack file. */
export const SECTIONS = {
  "hv-sensing": hvSection,
  thermal: thermalSection,
  soc: socSection,
  balancing: balancingSection,
  impedance: impedanceSection,
  "site-protocols": inverterSection,
} as const satisfies Record<string, Section>;

const loaded = new Map<string, Profile>();

/** The profile of an optional board, by its path from the repository's root. */
export function boardProfile(path: string): Profile {
  const profile = loaded.get(path) ?? loadProfile(assetPath(path));
  loaded.set(path, profile);
  return profile;
}

/** Everything that is spoken on the pack's buses: its own profile, then those of its boards. */
export function profilesOf(pack: Pack): Profile[] {
  const boards = Object.values(SECTIONS).flatMap((section) => section.boards?.(pack) ?? []);
  return [pack.profile, ...boards.map(boardProfile)];
}

/** Our optional boards on the pack's first interface. The inverter may have another, and checks its own ids. */
export function ownBoardsOf(pack: Pack): Profile[] {
  return profilesOf({ ...pack, inverter: undefined }).slice(1);
}

/** The ids that a service may put on the bus. */
export function transmitIds(pack: Pack, service: keyof typeof SECTIONS): number[] {
  return SECTIONS[service].transmits?.(pack) ?? [];
}
