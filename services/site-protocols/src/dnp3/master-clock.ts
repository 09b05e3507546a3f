import { clamp } from "@cellwarden/battery/numeric";

const MAX_TIME_MS = 2 ** 48 - 1;

/** The time as the master gave it, and until then as the host has it. The host's own clock is never set. */
export class MasterClock {
  readonly #syncMs: number;
  #synced: { readonly atMs: number; readonly unixMs: number } | undefined;
  #recordedAtMs: number | undefined;
  #dueMs = Number.NEGATIVE_INFINITY;

  /** With 0, it never asks for the time. All times but the Unix ones are those of `performance.now()`. */
  constructor(syncS: number) {
    this.#syncMs = 1000 * syncS;
  }

  /** A host that never asks is trusted to keep its own time. */
  get isSynchronized(): boolean {
    return this.#synced !== undefined || this.#syncMs === 0;
  }

  needsTime(nowMs: number): boolean {
    return this.#syncMs > 0 && nowMs >= this.#dueMs;
  }

  askAgain(): void {
    this.#dueMs = Number.NEGATIVE_INFINITY;
  }

  set(unixMs: number, atMs: number): void {
    this.#synced = { atMs, unixMs };
    this.#recordedAtMs = undefined;
    this.#dueMs = atMs + this.#syncMs;
  }

  /** Over a network, the master has a moment noted, and then tells what its clock read at that moment. */
  record(nowMs: number): void {
    this.#recordedAtMs = nowMs;
  }

  /** False if no moment was noted. */
  setRecorded(unixMs: number): boolean {
    if (this.#recordedAtMs === undefined) return false;
    this.set(unixMs, this.#recordedAtMs);
    return true;
  }

  unixMsAt(atMs: number): number {
    const known = this.#synced ?? { atMs: performance.now(), unixMs: Date.now() };
    return clamp(Math.round(known.unixMs + atMs - known.atMs), 0, MAX_TIME_MS);
  }
}
