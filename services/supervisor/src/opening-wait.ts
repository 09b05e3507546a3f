import type { ContactorSettings } from "@cellwarden/config";
import { MaskedShort } from "./masked-short.ts";
import type { Measurements } from "./measurements.ts";

/** Decides how long an opening keeps the contactors closed: for the load to let go, and for the fuse to clear. */
export class OpeningWait {
  readonly #settings: ContactorSettings;
  readonly #maskedShort: MaskedShort;
  /** The last current that is known to have flowed while the lease held. */
  #currentA = 0;
  #sampleS = 0;
  /** Whether the sample before that one was above the rating. */
  #wasExcessive = false;
  #overcurrentS = 0;
  #begunS = 0;
  #isUrgent = false;

  constructor(settings: ContactorSettings) {
    this.#settings = settings;
    this.#maskedShort = new MaskedShort(settings.breakCurrentA);
  }

  /** The current, if it is more than the contactors can break. */
  get excessiveA(): number | undefined {
    return this.#currentA > this.#settings.breakCurrentA ? this.#currentA : undefined;
  }

  /** An arcing short can pause for a sample, so it takes two to show that the fuse has cleared. */
  get #isShorted(): boolean {
    return this.excessiveA !== undefined || this.#wasExcessive;
  }

  follow(measurements: Measurements): void {
    const { nowS, currentA, controller, stampS } = measurements;
    // The overcurrent is timed from the step that first shows it.
    if (!this.#isShorted) this.#overcurrentS = nowS;
    if (currentA === undefined || controller?.leaseLapsed) return;
    if (stampS.current > this.#sampleS) this.#wasExcessive = this.excessiveA !== undefined;
    this.#sampleS = stampS.current;
    this.#currentA = Math.abs(currentA);
    if (this.#maskedShort.begins(measurements, currentA)) this.#overcurrentS = nowS;
  }

  begin(nowS: number): void {
    this.#begunS = nowS;
    this.#isUrgent = false;
  }

  /** Gives up waiting for the load, but not for the fuse. */
  hurry(): void {
    this.#isUrgent = true;
  }

  holds({ nowS, currentA, controller }: Measurements): boolean {
    const { openBelowA, openWaitS, fuseWaitS } = this.#settings;
    // The contactors can be kept closed only with a fresh current and a lease that has not lapsed.
    if (currentA === undefined || controller?.leaseLapsed !== false) return false;
    // Opening above the rating could weld the contacts. The fuse gets its whole time, however late the short comes.
    const fusingS = nowS - Math.max(this.#overcurrentS, this.#begunS);
    if (this.#isShorted && fusingS < fuseWaitS) return true;
    return !this.#isUrgent && this.#currentA >= openBelowA && nowS - this.#begunS < openWaitS;
  }
}
