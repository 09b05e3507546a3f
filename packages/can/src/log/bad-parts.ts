import { InputError, type InputPlace, locate } from "@cellwarden/input";
import type { OnProblem } from "./frame-source.ts";

const MAX_SHOWN = 100;
const MAX_IN_A_ROW = 100_000;

/** Counts the lines or records that cannot be read, and reports the first of them. */
export class BadParts {
  count = 0;
  /** The reader sets this to 0 at each frame. */
  inARow = 0;
  readonly #parts: string;
  readonly #onProblem: OnProblem;

  constructor(parts: "lines" | "records", onProblem: OnProblem) {
    this.#parts = parts;
    this.#onProblem = onProblem;
  }

  report(cause: string, place: InputPlace): void {
    if (++this.inARow > MAX_IN_A_ROW) {
      throw new InputError(`more than the limit of ${MAX_IN_A_ROW} bad ${this.#parts} in a row`, place);
    }
    if (++this.count > MAX_SHOWN + 1) return;
    const shown = this.count > MAX_SHOWN ? `from here on, bad ${this.#parts} are only counted` : cause;
    this.#onProblem(locate(shown, place));
  }
}
