import { inflateSync } from "node:zlib";
import { BlackBox, BlackBoxPart, type Frame, Frames } from "@cellwarden/proto";
import type { StreamRecord } from "@cellwarden/runtime";
import { checkPackId } from "./query.ts";
import type { Store } from "./store.ts";
import { recordFor } from "./stream-records.ts";
import { storedSubject, streamOf } from "./streams.ts";

/** A black box's head is stored before its frames, and again whenever another fault joins it. */
export function headRecord(box: BlackBox): StreamRecord {
  return recordFor(box.packId, "blackBoxes", ["head"], BlackBox.encode(box));
}

export function partRecord({ packId, id }: BlackBox, part: BlackBoxPart): StreamRecord {
  return recordFor(packId, "blackBoxes", ["part", id], BlackBoxPart.encode(part));
}

/** Oldest first. */
export async function listBlackBoxes(store: Store, packId: string): Promise<BlackBox[]> {
  checkPackId(packId);
  const heads = await store.read(
    streamOf(packId, "blackBoxes"),
    storedSubject(packId, "blackBoxes", "head"),
    BlackBox,
  );
  return [...new Map(heads.map(({ message }) => [message.id, message])).values()];
}

/** The frames, on the pack's clock. They are not whole when a part is missing, or is still to come. */
export async function readBlackBox(
  store: Store,
  { packId, id }: BlackBox,
): Promise<{ frames: Frame[]; isWhole: boolean }> {
  const subject = storedSubject(packId, "blackBoxes", "part", id);
  const parts = (await store.read(streamOf(packId, "blackBoxes"), subject, BlackBoxPart)).map(
    ({ message }) => message,
  );
  return {
    frames: parts.flatMap(({ frames }) => Frames.decode(inflateSync(frames)).frames),
    isWhole: parts.at(-1)?.last === true && parts.every(({ index }, at) => index === at),
  };
}
