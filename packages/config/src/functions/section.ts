import type { Pack } from "../pack.ts";
import type { Problem } from "../problem.ts";

/** What a function brings to a pack, beyond its keys in the pack file. */
export interface Section {
  check?(pack: Pack): Problem[];
  /** Profiles of optional boards, as paths from the repository's root. */
  boards?(pack: Pack): string[];
  /** The ids, as `frameKey` gives them, that the function's service may send. Nothing, unless the pack file turns it on. */
  transmits?(pack: Pack): number[];
}
