import { type Pack, packInfo } from "@cellwarden/config";
import { type Envelope, type Request, type SupervisorStatus, trusted } from "@cellwarden/proto";
import type { Instant } from "@cellwarden/runtime";
import { LatestMessages, type PackView, type PartMessage, type StatePart, viewOf } from "@cellwarden/view";

// Limits are a command, so they lapse sooner than a shown value: after five of the supervisor's reports.
const STATUS_STALE_S = 1;

/** One string at one instant. */
export interface StringState {
  readonly pack: Pack;
  readonly view: PackView;
  /** Undefined unless it is fresh. */
  readonly status: SupervisorStatus | undefined;
  readonly currentA: number | undefined;
  /** It is on the link and will stay there, as far as is known. */
  readonly isConnected: boolean;
}

/** Keeps what one string last said. Its clock may not be the bank's, so messages age from their arrival. */
export class StringWatch {
  readonly pack: Pack;
  readonly #messages: LatestMessages;
  #heard: { status: SupervisorStatus; atS: number } | undefined;

  constructor(pack: Pack) {
    this.pack = pack;
    this.#messages = new LatestMessages(packInfo(pack), pack.timing.serviceLostS);
  }

  hear(part: StatePart, message: PartMessage, nowS: number): void {
    this.#messages.hear(part, message, nowS);
    if ("phase" in message) this.#heard = { status: message, atS: nowS };
  }

  stateAt({ packS: nowS, unixS }: Instant): StringState {
    const { pack } = this;
    const { commandS, commandAgeS } = pack.timing;
    const isFresh =
      this.#heard && nowS - this.#heard.atS <= Math.max(STATUS_STALE_S, commandAgeS + 2 * commandS);
    const status = isFresh ? this.#heard?.status : undefined;
    const view = viewOf(this.#messages.stateAt(nowS, unixS));
    const currentA = trusted(view.readings.currentA);
    // Without its supervisor or its current, a controlled string opens. A monitored one stays, unless it says otherwise.
    const isConnected =
      pack.mode === "control"
        ? status?.phase === "closed" && currentA !== undefined
        : status?.feedback?.positive !== false;
    return { pack, view, status, currentA, isConnected };
  }

  /** The same request for this string, stamped on its clock. */
  pass(request: Request, id: string, nowS: number): Envelope {
    const stampS = this.#heard ? this.#heard.status.stampS + nowS - this.#heard.atS : nowS;
    const requester = `${request.requester}, for ${request.packId}`;
    return { topic: "request", message: { ...request, packId: this.pack.id, id, requester, stampS } };
  }
}

export const sumOf = <T>(items: readonly T[], read: (item: T) => number): number =>
  items.reduce((sum, item) => sum + read(item), 0);

export const totalA = (strings: readonly StringState[]): number =>
  sumOf(strings, ({ currentA }) => currentA ?? 0);

/** The sum of each string's larger rating. */
export const ratedA = (strings: readonly StringState[]): number =>
  sumOf(strings, ({ pack: { limits } }) => Math.max(limits.chargeCurrentA, limits.dischargeCurrentA));
