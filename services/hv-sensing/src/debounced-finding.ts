import type { Finding } from "@cellwarden/proto";

/** A finding that counts once it has lasted for `onS`, and until it has been gone for `offS`. */
export class DebouncedFinding {
  finding: Finding | undefined;
  readonly #onS: number;
  readonly #offS: number;
  #changedS: number | undefined;

  constructor(onS: number, offS = onS) {
    this.#onS = onS;
    this.#offS = offS;
  }

  update(finding: Finding | false, nowS: number): void {
    if (Boolean(finding) === Boolean(this.finding)) {
      this.#changedS = undefined;
      return;
    }
    this.#changedS ??= nowS;
    if (nowS - this.#changedS < (finding ? this.#onS : this.#offS)) return;
    this.finding = finding || undefined;
    this.#changedS = undefined;
  }
}
