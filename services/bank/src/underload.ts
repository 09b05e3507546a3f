import { UNDERLOAD } from "@cellwarden/config/bank";
import type { Finding } from "@cellwarden/proto";
import { ratedA, type StringState, sumOf, totalA } from "./string-watch.ts";

/** Finds a string that carries far less than its part, as with a blown fuse or a loose terminal. */
export class Underload {
  readonly #lowS = new Map<string, number>();
  readonly #findings = new Map<string, Finding>();

  findingsOf(packId: string): Finding[] {
    const finding = this.#findings.get(packId);
    return finding ? [finding] : [];
  }

  follow(strings: readonly StringState[], elapsedS: number): void {
    const connected = strings.filter(({ isConnected, currentA }) => isConnected && currentA !== undefined);
    const bankA = totalA(connected);
    // A light load proves nothing either way, so a finding stands until the next heavy one.
    const isLoaded = Math.abs(bankA) > UNDERLOAD.loadShare * ratedA(connected);
    const allAh = sumOf(connected, ({ pack }) => pack.cells.capacityAh);
    for (const string of strings) {
      const { id, cells } = string.pack;
      if (connected.includes(string) && !isLoaded) continue;
      const dueA = Math.abs(bankA * cells.capacityAh) / allAh;
      // Current against the load's direction is circulation, and shows a sound path just as well.
      const ownA = Math.abs(string.currentA ?? 0);
      const isLow = connected.includes(string) && ownA < UNDERLOAD.share * dueA;
      const lowS = isLow ? (this.#lowS.get(id) ?? 0) + elapsedS : 0;
      this.#lowS.set(id, lowS);
      const detail = `it carries ${ownA.toFixed(0)} A, and its capacity calls for ${dueA.toFixed(0)} A`;
      if (lowS >= UNDERLOAD.forS)
        this.#findings.set(id, { code: "string-underloaded", detail, index: undefined });
      else this.#findings.delete(id);
    }
  }
}
