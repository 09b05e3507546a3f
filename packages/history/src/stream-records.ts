import { createHash, randomUUID } from "node:crypto";
import { CellSnapshot, type Envelope, Event, HistoryRecord, ImpedanceResult, Usage } from "@cellwarden/proto";
import type { StreamRecord } from "@cellwarden/runtime";
import { type Kind, periodOf, storedSubject, streamOf, type Tier } from "./streams.ts";

/** `tokens` end the subject. */
export function recordFor(
  packId: string,
  kind: Kind,
  tokens: (string | number)[],
  data: Uint8Array,
): StreamRecord {
  const subject = storedSubject(packId, kind, ...tokens);
  return { stream: streamOf(packId, kind), subject, id: shortId(randomUUID()), data };
}

/** Ids are stored with every record, and go in a header, which cannot hold just any text. */
export function shortId(text: string): string {
  return createHash("sha256").update(text).digest("base64url").slice(0, 16);
}

/** For the messages that their publisher stores by itself, so that they outlive a dead recorder. */
export function recordOf({ topic, message }: Envelope): StreamRecord | undefined {
  if (topic === "event") {
    const record = recordFor(message.packId, "events", ["repeat"], Event.encode(message));
    return message.id === "" ? record : { ...record, id: shortId(message.id) };
  }
  if (topic === "usage") {
    const tokens = [periodOf("usage", message.unixS), message.discharge ? "discharge" : "hour"];
    return recordFor(message.packId, "usage", tokens, Usage.encode(message));
  }
  if (topic !== "impedance-result") return undefined;
  const tokens = [periodOf("impedance", message.unixS), message.cell];
  return recordFor(message.packId, "impedance", tokens, ImpedanceResult.encode(message));
}

export function pointRecord(packId: string, kind: Tier["kind"], stored: HistoryRecord): StreamRecord {
  return recordFor(packId, kind, [periodOf(kind, stored.point.unixS)], HistoryRecord.encode(stored));
}

export function cellsRecord(packId: string, snapshot: CellSnapshot): StreamRecord {
  return recordFor(packId, "cells", [periodOf("cells", snapshot.unixS)], CellSnapshot.encode(snapshot));
}
