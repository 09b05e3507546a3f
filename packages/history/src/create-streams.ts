import { randomBytes } from "node:crypto";
import type { GatewaySettings } from "@cellwarden/config";
import { nanos, StorageType, type StreamConfig } from "nats";
import type { Store } from "./store.ts";
import { type Kind, recoveredSubject, streamOf, subjectsOf } from "./streams.ts";

type Settings = Pick<GatewaySettings, "nats" | "recorder">;

const MINUTE_MS = 60_000;
const DAY_MS = 86_400_000;

/** The kinds of stream that a pack has. A fleet does not copy saved state. */
export function kindsOf({ recorder }: Settings, isCopy: boolean): Kind[] {
  return [...(Object.keys(recorder.keep) as Kind[]).reverse(), ...(isCopy ? [] : ["saved" as const])];
}

/**
 * Creates a pack's streams, or brings them in line with the settings. With `gatewayDomain`, they copy
 * those of that JetStream domain, and take nothing else but the events that such a copy has skipped.
 */
export async function createStreams(
  store: Store,
  settings: Settings,
  packId: string,
  gatewayDomain?: string,
): Promise<void> {
  const { streams } = await store.manager();
  for (const kind of kindsOf(settings, gatewayDomain !== undefined)) {
    const name = streamOf(packId, kind);
    const source = { name, external: { api: `$JS.${gatewayDomain}.API`, deliver: "" } };
    const feed = gatewayDomain
      ? { sources: [source], ...(kind === "events" && { subjects: [recoveredSubject(packId)] }) }
      : { subjects: subjectsOf(packId, kind) };
    const wanted = { ...feed, ...boundsOf(settings, kind), num_replicas: settings.nats.replicas };
    const present = (await store.info(name))?.config;
    if (!present) {
      // The description tells a cursor into this stream from one into an earlier stream of the same name.
      const description = randomBytes(6).toString("hex");
      await streams.add({ name, description, storage: StorageType.File, ...wanted });
    }
    // A stream that is made over a damaged one keeps the damaged description on disk, until an update.
    if (!isWithin(wanted, present)) await streams.update(name, wanted);
  }
}

function boundsOf({ recorder }: Settings, kind: Kind): Partial<StreamConfig> {
  if (kind === "saved") return { max_msgs_per_subject: 1, max_bytes: 8e6 };
  const { days, megabytes } = recorder.keep[kind];
  return {
    max_age: nanos(Math.round(days * DAY_MS)),
    max_bytes: Math.round(megabytes * 1e6),
    // The server keeps the ids of this long in memory, and a repeat that comes later is stored again.
    duplicate_window: nanos((kind === "seconds" ? 2 : 120) * MINUTE_MS),
  };
}

/** Whether everything in `part` is the same in `whole`. The server leaves empty text out. */
function isWithin(part: unknown, whole: unknown): boolean {
  if (typeof part !== "object" || part === null) return part === (whole ?? "");
  return Object.entries(part).every(([key, value]) => isWithin(value, Object(whole)[key]));
}
