import { type DriftState, driftStateSchema, emptyDriftState } from "@cellwarden/battery/drift";
import { clamp } from "@cellwarden/battery/numeric";
import { z } from "zod";

/** A pause counts for no more than this, so a wall clock that is years ahead cannot age what was learnt. */
const MAX_PAUSE_S = 86_400;

const savedSchema = z.object({
  version: z.literal(1),
  /** The detector's own clock and the wall clock, at the same instant. */
  watchedS: z.number(),
  unixS: z.number(),
  detector: driftStateSchema,
});

/** No protection depends on it, so state that cannot be read, or is of another string, is started anew. */
export function restoreDrift(
  state: unknown,
  cellCount: number,
  unixS: number,
): { readonly detector: DriftState; readonly watchedS: number } {
  const saved = savedSchema.safeParse(state).data;
  if (saved?.detector.cells.length !== cellCount)
    return { detector: emptyDriftState(cellCount), watchedS: 0 };
  return { detector: saved.detector, watchedS: saved.watchedS + clamp(unixS - saved.unixS, 0, MAX_PAUSE_S) };
}
