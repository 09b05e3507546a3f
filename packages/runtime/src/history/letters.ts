import { createHash, randomUUID } from "node:crypto";
import { CellSnapshot, type Envelope, Event, HistoryRecord, ImpedanceResult } from "@cellwarden/proto";
import type { Letter } from "../nats/outbox.ts";
import { type Kind, periodOf, storedSubject, streamOf, type Tier } from "./streams.ts";

/** `tokens` end the subject. */
export function letterTo(packId: string, kind: Kind, tokens: (string | number)[], data: Uint8Array): Letter {
  const subject = storedSubject(packId, kind, ...tokens);
  return { stream: streamOf(packId, kind), subject, id: shortId(randomUUID()), data };
}

/** Ids are stored with every record, and go in a header, which cannot hold just any text. */
export function shortId(text: string): string {
  return createHash("sha256").update(text).digest("base64url").slice(0, 16);
}

/** For the messages that their publisher stores by itself, so that they outlive a dead recorder. */
export function letterOf({ topic, message }: Envelope): Letter | undefined {
  if (topic === "event") {
    const letter = letterTo(message.packId, "events", ["repeat"], Event.encode(message));
    return message.id === "" ? letter : { ...letter, id: shortId(message.id) };
  }
  if (topic !== "impedance-result") return undefined;
  const tokens = [periodOf("impedance", message.unixS), message.cell];
  return letterTo(message.packId, "impedance", tokens, ImpedanceResult.encode(message));
}

export function pointLetter(packId: string, kind: Tier["kind"], record: HistoryRecord): Letter {
  return letterTo(packId, kind, [periodOf(kind, record.point.unixS)], HistoryRecord.encode(record));
}

export function cellsLetter(packId: string, snapshot: CellSnapshot): Letter {
  return letterTo(packId, "cells", [periodOf("cells", snapshot.unixS)], CellSnapshot.encode(snapshot));
}
