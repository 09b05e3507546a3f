import type { GatewaySettings } from "@cellwarden/config";
import { subjectOf } from "@cellwarden/proto";

export type Kind = keyof GatewaySettings["recorder"]["keep"] | "saved";

const DAY_S = 86_400;

/**
 * The token after the kind in a subject numbers the period of wall time that the record is about.
 * JetStream's own stamps cannot serve as the index: the wall clock steps, and a fleet stamps on arrival.
 */
export const PERIOD_S = {
  seconds: 600,
  minutes: DAY_S / 2,
  hours: 64 * DAY_S,
  cells: DAY_S / 4,
  impedance: 16 * DAY_S,
  usage: 32 * DAY_S,
} as const satisfies Partial<Record<Kind, number>>;

export type DatedKind = keyof typeof PERIOD_S;

/** The tiers of the main quantities, finest first. */
export const TIERS = [
  { kind: "seconds", stepS: 1 },
  { kind: "minutes", stepS: 60 },
  { kind: "hours", stepS: 3600 },
] as const;

export type Tier = (typeof TIERS)[number];

/** Each pack has a stream of each kind, with bounds of its own. `v1` is the version of what it stores. */
export function streamOf(packId: string, kind: Kind): string {
  return `cellwarden-v1-${kind}-${packId}`;
}

export function storedSubject(packId: string, kind: Kind, ...tokens: (string | number)[]): string {
  return ["cellwarden.v1", packId, "stored", kind, ...tokens].join(".");
}

/** All that a stream stores. Events are also taken straight from the subject on which they are announced. */
export function subjectsOf(packId: string, kind: Kind): string[] {
  return [storedSubject(packId, kind, ">"), ...(kind === "events" ? [subjectOf(packId, "event")] : [])];
}

/** On this subject a fleet adds to its copy of a pack's events. */
export const recoveredSubject = (packId: string): string => `cellwarden.v1.${packId}.stored.recovered-events`;

export function periodOf(kind: DatedKind, unixS: number): number {
  return Math.floor(unixS / PERIOD_S[kind]);
}
