import { inflateSync } from "node:zlib";
import { BlackBox, BlackBoxPart, type Frame, Frames } from "@cellwarden/proto";
import type { Letter } from "../nats/outbox.ts";
import { letterTo } from "./letters.ts";
import { checkPackId } from "./query.ts";
import type { Store } from "./store.ts";
import { storedSubject, streamOf } from "./streams.ts";

/** A black box's head is stored before its frames, and again whenever another fault joins it. */
export function headLetter(box: BlackBox): Letter {
  return letterTo(box.packId, "blackBoxes", ["head"], BlackBox.encode(box));
}

export function partLetter({ packId, id }: BlackBox, part: BlackBoxPart): Letter {
  return letterTo(packId, "blackBoxes", ["part", id], BlackBoxPart.encode(part));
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
