import type { Codec } from "@cellwarden/proto";
import { type CheckedQuery, tokenOf } from "./query.ts";
import type { Store } from "./store.ts";
import { type DatedKind, storedSubject, streamOf } from "./streams.ts";

/** A page of records in order of time. `tokens` follow the period in the subject. */
export async function readDated<T extends { readonly unixS: number }>(
  store: Store,
  { packId, fromS, toS, size, token }: CheckedQuery,
  kind: DatedKind,
  codec: Codec<T>,
  ...tokens: (string | number)[]
): Promise<{ records: T[]; nextPageToken: string }> {
  // Records can share a time, so the token also holds a sequence number.
  const [resumeS = fromS, resumeSequence = 0] = token;
  const records: T[] = [];
  for (const period of await store.periods(packId, kind, resumeS, toS)) {
    const found = await store.read(
      streamOf(packId, kind),
      storedSubject(packId, kind, period, ...tokens),
      codec,
    );
    for (const { sequence, message } of found.sort((a, b) => a.message.unixS - b.message.unixS)) {
      const { unixS } = message;
      if (unixS < resumeS || (unixS === resumeS && sequence < resumeSequence) || unixS >= toS) continue;
      if (records.length === size) return { records, nextPageToken: tokenOf(unixS, sequence) };
      records.push(message);
    }
  }
  return { records, nextPageToken: "" };
}
