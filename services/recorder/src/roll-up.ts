import {
  pointRecord,
  runsOf,
  type Store,
  shortId,
  startOfStep,
  storedSubject,
  streamOf,
  sumUp,
  type Tier,
} from "@cellwarden/history";
import { HistoryRecord } from "@cellwarden/proto";
import type { StreamRecord } from "@cellwarden/runtime";

const MAX_RECORDS = 20_000;
// More than a power cut can take from the finest stream.
const MOST_LOST = 600;

/**
 * The coarse records that are due. They are made from the finer stream and say how far they got in it,
 * so nothing is held in memory that a kill could lose, and nothing is counted twice.
 */
export async function rollUp(
  store: Store,
  packId: string,
  fine: Tier,
  coarse: Tier,
): Promise<StreamRecord[]> {
  const stream = streamOf(packId, fine.kind);
  const lastOfCoarse = { last_by_subj: storedSubject(packId, coarse.kind, ">") };
  const latest = await store.get(streamOf(packId, coarse.kind), lastOfCoarse, HistoryRecord);
  const streamId = (await store.info(stream))?.config.description ?? "";
  // A finer stream that was made anew counts from the start again.
  const summed = latest?.message.fineStreamId === streamId ? latest.message : undefined;
  const through = summed?.throughSequence ?? 0;
  const stepOf = ({ point }: HistoryRecord): number => startOfStep(point.unixS, coarse.stepS);
  // After a power cut the finer stream uses its last numbers again, so there only the time tells what is new.
  const lastSummed = summed && (await store.get(stream, { seq: through }, HistoryRecord));
  const isReused = summed !== undefined && (!lastSummed || stepOf(lastSummed.message) !== stepOf(summed));
  const after = isReused ? Math.max(0, through - MOST_LOST) : through;
  const records = (await store.readAfter(stream, after, HistoryRecord, MAX_RECORDS)).filter(
    ({ sequence, message }) => !summed || sequence > through || stepOf(message) > stepOf(summed),
  );
  const runs = runsOf(records, ({ message }) => stepOf(message));
  // The last run may still grow.
  return runs.slice(0, -1).map(({ key, items }) => {
    const point = sumUp(
      items.map(({ message }) => message.point),
      key,
      coarse.stepS,
    );
    const throughSequence = items.at(-1)?.sequence ?? after;
    const record = pointRecord(packId, coarse.kind, { point, fineStreamId: streamId, throughSequence });
    return { ...record, id: shortId(`${streamId} ${throughSequence} ${key}`) };
  });
}
