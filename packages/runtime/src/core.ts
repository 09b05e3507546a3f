import type { Pack } from "@cellwarden/config";
import { isBank } from "@cellwarden/config/bank";
import type { Envelope, Topic } from "@cellwarden/proto";

export interface Instant {
  /** The pack's monotonic clock, on which every decision is made. */
  readonly packS: number;
  /** Wall time, for people and history. It can step either way. */
  readonly unixS: number;
}

/** A topic of another pack of the same bank, or of the bank itself. */
export interface Overheard {
  readonly packId: string;
  readonly topic: Topic;
}

/** A service's logic for one pack: messages and a time in, messages out. It reads no clock, socket or file. */
export interface Core {
  readonly subscriptions: readonly Topic[];
  /** These go to `overhear`, and never to `receive`. Their stamps are on the clock of the other pack. */
  readonly overhears?: readonly Overheard[];
  /** How often `tick` is called. A tick can be late, and late ticks are not made up. */
  readonly tickS: number;
  receive(envelope: Envelope, now: Instant): readonly Envelope[];
  overhear?(envelope: Envelope, now: Instant): readonly Envelope[];
  tick(now: Instant): readonly Envelope[];
  /** A last chance to save, when the service stops in order. A crash or a power cut gives none. */
  finish?(now: Instant): readonly Envelope[];
}

export interface Saved {
  /** The parsed JSON of the last `saved` message; undefined when there is none. */
  readonly state?: unknown;
  /** State had been saved, but no copy of it can be read. */
  readonly lost?: boolean;
}

export interface CoreContext {
  readonly pack: Pack;
  readonly saved: Saved;
  /** Differs for every start of a service. With `startedAt`, it differs for every start of its core. */
  readonly instanceId: string;
  readonly startedAt: Instant;
}

export interface CoreDefinition {
  readonly name: string;
  /** Most services work on one string, and do not run for a bank. */
  readonly servesBanks?: boolean;
  runsFor(pack: Pack): boolean;
  create(context: CoreContext): Core;
}

export function serves(definition: CoreDefinition, pack: Pack): boolean {
  return (definition.servesBanks === true || !isBank(pack)) && definition.runsFor(pack);
}

export const NOTHING: readonly Envelope[] = [];

type SavedTopic = Extract<Topic, `saved.${string}`>;
type Saver = SavedTopic extends `saved.${infer Name}` ? Name : never;

/** Asks the shell to keep `state` for the core's next start. */
export function save(pack: Pack, service: Saver, state: { readonly version: number }): Envelope {
  return { topic: `saved.${service}`, message: { packId: pack.id, service, json: JSON.stringify(state) } };
}

export function isSaved(envelope: Envelope): envelope is Envelope<SavedTopic> {
  return envelope.topic.startsWith("saved.");
}
