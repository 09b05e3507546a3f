import { listBlackBoxes, type Store } from "@cellwarden/history";
import type { BlackBoxFiles } from "@cellwarden/history/black-box-files";
import type { BlackBoxSummary } from "@cellwarden/proto";
import { CallError, excerpt } from "./call-error.ts";

/** Oldest first. */
export async function blackBoxSummaries(store: Store, packId: string): Promise<BlackBoxSummary[]> {
  const boxes = await listBlackBoxes(store, packId);
  return boxes.map(({ id, faults }) => ({ id, unixS: faults[0]?.unixS ?? 0, faults }));
}

/** An empty id means the latest. */
export async function downloadBlackBox(store: Store, packId: string, id: string): Promise<BlackBoxFiles> {
  const box = (await listBlackBoxes(store, packId)).findLast((each) => id === "" || each.id === id);
  if (!box) throw new CallError("not-found", `there is no black box ${excerpt(id)}`.trimEnd());
  const { blackBoxFiles } = await import("@cellwarden/history/black-box-files");
  return blackBoxFiles(store, box);
}
