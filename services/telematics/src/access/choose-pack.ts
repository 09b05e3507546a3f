import type { PackInfo } from "@cellwarden/proto";
import { CallError, excerpt } from "../call-error.ts";
import { ANONYMOUS, type Identity, may, type Right } from "./identity.ts";

/** The id of the pack that a call means, if the caller has the right. An empty id means the caller's only pack. */
export function choosePack(
  packs: readonly PackInfo[],
  identity: Identity,
  right: Right,
  wanted: string,
): string {
  if (identity === ANONYMOUS && right === "control") {
    throw new CallError("unauthenticated", "a command needs a token or a client certificate");
  }
  const packId = wanted || onlyPack(packs, identity);
  // The right is checked first, so that nobody learns which other packs exist.
  if (!may(identity, right, packId)) {
    throw new CallError("forbidden", `${identity.name} may not ${right} the pack ${excerpt(packId)}`);
  }
  if (packs.some(({ id }) => id === packId)) return packId;
  throw new CallError("not-found", `there is no pack ${excerpt(packId)}`);
}

function onlyPack(packs: readonly PackInfo[], identity: Identity): string {
  const [only, ...more] = packs.filter(({ id }) => may(identity, "read", id) || may(identity, "control", id));
  if (!only) throw new CallError("forbidden", `${identity.name} has no right on any pack here`);
  if (more.length === 0) return only.id;
  throw new CallError("invalid", `there are ${more.length + 1} packs; name one, such as ${only.id}`);
}
