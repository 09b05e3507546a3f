import type { ContactorSettings } from "@cellwarden/config";
import type { Instant } from "@cellwarden/runtime";
import type { Openings } from "./openings.ts";

export const AUTO_CLOSE = "auto-close";

const HOUR_S = 3600;

/** Decides when an unattended pack asks to close by itself. The request is then judged like anyone's. */
export class AutoClose {
  readonly #settings: NonNullable<ContactorSettings["autoClose"]>;
  readonly #openings: Openings;
  #readySinceS: number | undefined;

  constructor(settings: NonNullable<ContactorSettings["autoClose"]>, openings: Openings) {
    this.#settings = settings;
    this.#openings = openings;
  }

  /** `isReady` says that the pack is open, and that nothing would keep it from closing. */
  isDue(isReady: boolean, { packS, unixS }: Instant): boolean {
    const { heldOpen, isEngaged, autoClosesUnixS } = this.#openings.record;
    if (!isReady || heldOpen || isEngaged) {
      this.#readySinceS = undefined;
      return false;
    }
    this.#readySinceS ??= packS;
    if (packS - this.#readySinceS < this.#settings.afterS) return false;
    // Only the wall clock spans a restart. It can step back, so an attempt in the near future counts too.
    const recent = autoClosesUnixS.filter((atS) => Math.abs(unixS - atS) < HOUR_S);
    if (recent.length >= this.#settings.perHour) return false;
    this.#openings.noteAutoCloses([...recent, unixS]);
    this.#readySinceS = undefined;
    return true;
  }
}
