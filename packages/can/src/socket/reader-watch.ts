// Counted in looks and not in seconds, so that a stall of our own process is not taken for a dead reader.
const FIRST_PATIENCE = 5;
const MOST_PATIENCE = 300;

/** The library's reader thread leaves on any error of poll(), and tells no one. This notices that it has. */
export class ReaderWatch {
  #patience = FIRST_PATIENCE;
  /** The kernel's count at the first look after the last frame, and what we have sent since. */
  #silence: { readonly kernelCount: number; sent: number } | undefined;
  /** For how long a frame has been waiting. It may only just have come, so the first look proves nothing. */
  #waitedLooks = 0;

  noteOpened(): void {
    this.#silence = undefined;
    this.#waitedLooks = 0;
  }

  noteReceived(): void {
    this.noteOpened();
    this.#patience = FIRST_PATIENCE;
  }

  noteSent(): void {
    if (this.#silence) this.#silence.sent++;
  }

  /** Called at each look with the kernel's count of received frames. Without one, silence is all there is to go by. */
  hasDied(kernelCount = Number.NaN): boolean {
    this.#silence ??= { kernelCount, sent: 0 };
    const arrived = kernelCount - this.#silence.kernelCount;
    // A vcan counts our own frames as received too.
    this.#waitedLooks = arrived === 0 || arrived === this.#silence.sent ? 0 : this.#waitedLooks + 1;
    if (this.#waitedLooks <= this.#patience) return false;
    // An old socket is closed only at garbage collection, so reopening that does not help is tried ever more rarely.
    this.#patience = Math.min(2 * this.#patience, MOST_PATIENCE);
    return true;
  }
}
