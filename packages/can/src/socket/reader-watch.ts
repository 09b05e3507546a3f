// Counted in looks and not in seconds, so that a stall of our own process is not taken for a dead reader.
const FIRST_PATIENCE = 3;
const MOST_PATIENCE = 300;

/** The library's reader thread leaves on any error of poll(), and tells no one. This notices that it has. */
export class ReaderWatch {
  #patience = FIRST_PATIENCE;
  #silentLooks = 0;
  #sent = 0;
  #countAtSilence: number | undefined;

  noteReceived(): void {
    this.#silentLooks = 0;
    this.#patience = FIRST_PATIENCE;
  }

  noteSent(): void {
    this.#sent++;
  }

  /** Called at each look, with the kernel's count of received frames where that can be read. */
  hasDied(kernelCount: number | undefined): boolean {
    if (this.#silentLooks++ === 0) [this.#countAtSilence, this.#sent] = [kernelCount, 0];
    if (this.#silentLooks <= this.#patience) return false;
    // A vcan counts our own frames as received too. Without a count, silence is all that there is to go by.
    const arrived = (kernelCount ?? Number.NaN) - (this.#countAtSilence ?? Number.NaN);
    this.#silentLooks = 0;
    if (arrived === 0 || arrived === this.#sent) return false;
    // An old socket is closed only at garbage collection, so reopening that does not help is tried ever more rarely.
    this.#patience = Math.min(2 * this.#patience, MOST_PATIENCE);
    return true;
  }
}
