import type { PackInfo, PackState, Reading } from "@cellwarden/proto";
import { asStale } from "@cellwarden/proto/reading";
import type { PartMessage, StatePart } from "./parts.ts";

interface Heard {
  readonly message: PartMessage;
  readonly atS: number;
  /** The message with its readings marked stale, made when it is first needed. */
  stale?: unknown;
}

/**
 * Keeps the last message of each part, and holds the one rule for staleness: a service marks its own readings
 * stale when their data is old, and all of them are stale once the service is silent for `silentAfterS`.
 * Times may be on any one monotonic clock.
 */
export class LatestMessages {
  #pack: PackInfo;
  readonly #silentAfterS: number;
  readonly #heard = new Map<StatePart, Heard>();

  constructor(pack: PackInfo, silentAfterS: number) {
    this.#pack = pack;
    this.#silentAfterS = silentAfterS;
  }

  /** As the bridge last described it, or else as it was given. */
  get pack(): PackInfo {
    return this.#pack;
  }

  hear(part: StatePart, message: PartMessage, atS: number): void {
    if ("pack" in message) this.#pack = message.pack;
    this.#heard.set(part, { message, atS });
  }

  stateAt(nowS: number, unixS: number): PackState {
    const staleParts: StatePart[] = [];
    const state: PackState = { pack: this.#pack, unixS, staleParts };
    const parts: Partial<Record<StatePart, unknown>> = state;
    for (const [part, heard] of this.#heard) {
      if (nowS - heard.atS > this.#silentAfterS) {
        staleParts.push(part);
        heard.stale ??= withStaleReadings(heard.message);
      }
      parts[part] = staleParts.includes(part) ? heard.stale : heard.message;
    }
    return state;
  }
}

function withStaleReadings(value: unknown): unknown {
  if (typeof value !== "object" || value === null) return value;
  if (Array.isArray(value)) return value.map(withStaleReadings);
  if ("quality" in value) return asStale(value as Reading);
  // A fault's evidence is a record of the past, and does not age.
  const entries = Object.entries(value);
  return Object.fromEntries(
    entries.map(([key, each]) => [key, key === "evidence" ? each : withStaleReadings(each)]),
  );
}
