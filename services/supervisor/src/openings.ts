import type { Fault, Opening, Phase, Request, SupervisorStatus } from "@cellwarden/proto";
import type { CoreContext } from "@cellwarden/runtime";
import { z } from "zod";

const openingRecordSchema = z.object({
  trips: z.int().min(0).default(0),
  lastOpening: z
    .object({ trip: z.boolean(), reason: z.string(), faultCode: z.string(), unixS: z.number() })
    .optional(),
  /** The contactors are closed or closing, so a supervisor that starts from this record has let them drop. */
  isEngaged: z.boolean().default(false),
  /** A stop, an open on request or a latched fault forbids closing without a request. */
  heldOpen: z.boolean().default(false),
  /** When the pack last tried to close by itself. */
  autoClosesUnixS: z.array(z.number()).default([]),
});

export type OpeningRecord = z.output<typeof openingRecordSchema>;

type Reason = Omit<Opening, "unixS">;

const NOT_ENGAGED: readonly Phase[] = ["unknown", "monitoring", "open", "opening"];

const tripFor = (reason: string, faultCode = ""): Reason => ({ trip: true, reason, faultCode });

const INTERRUPTED = tripFor("the supervisor or the bridge stopped while the contactors were closed");

/** Keeps why the contactors last opened, and counts the trips: the openings that nobody asked for. */
export class Openings {
  /** Replaced on every change, so that comparing it tells when to save. */
  record: OpeningRecord;
  /** Whether the bridge has confirmed that it obeys this supervisor. */
  isInCharge = false;
  /** Until then, an engaged record is that of an earlier supervisor, or of one that is still running. */
  #hasEngaged = false;
  #requested: Reason | undefined;
  #withdrawn: Reason | undefined;

  constructor(record: OpeningRecord) {
    this.record = record;
  }

  /** For an open or a stop. Of several reasons in one step, the first counts. */
  noteRequest({ requester, action }: Request): void {
    this.#requested ??= { trip: false, reason: `${requester} asked to ${action}`, faultCode: "" };
  }

  /** A vehicle that falls silent opens the pack too, but has not asked for it. */
  noteSilence(requester: string): void {
    this.#requested ??= tripFor(`${requester} fell silent`);
  }

  /** A close that ran out of time while it waited for the link is no trip, and holds nothing open. */
  noteWithdrawal(reason: string): void {
    this.#withdrawn = { trip: false, reason, faultCode: "" };
  }

  noteAutoCloses(autoClosesUnixS: number[]): void {
    this.record = { ...this.record, autoClosesUnixS };
  }

  /** While standing by, copies the active supervisor's record. */
  mirror({ phase, trips, lastOpening, heldOpen }: SupervisorStatus): void {
    const record = { ...this.record, trips, lastOpening, heldOpen, isEngaged: !NOT_ENGAGED.includes(phase) };
    if (JSON.stringify(record) !== JSON.stringify(this.record)) this.record = record;
    this.#hasEngaged = false;
  }

  /** After each step of the contactors. Returns a trip whose cause will not stay on show by itself. */
  follow(phase: Phase, critical: Fault | undefined, hasLatched: boolean, unixS: number): Opening | undefined {
    const requested = this.#requested;
    const { isEngaged, heldOpen, trips } = this.record;
    const withdrawn = this.#withdrawn;
    this.#requested = this.#withdrawn = undefined;
    if (!NOT_ENGAGED.includes(phase)) {
      if (!this.#hasEngaged) this.record = { ...this.record, isEngaged: true, heldOpen: false };
      this.#hasEngaged = true;
      return undefined;
    }
    if (!heldOpen && (requested || hasLatched)) this.record = { ...this.record, heldOpen: true };
    if (!isEngaged || !(this.#hasEngaged || this.isInCharge)) return undefined;

    const fault = critical && tripFor(`${critical.code}: ${critical.detail}`, critical.code);
    const reason = (this.#hasEngaged && (requested ?? fault ?? withdrawn)) || INTERRUPTED;
    const lastOpening = { ...reason, unixS };
    this.#hasEngaged = false;
    this.record = { ...this.record, isEngaged: false, lastOpening, trips: trips + Number(reason.trip) };
    return reason.trip && !(reason.faultCode && critical?.latched) ? lastOpening : undefined;
  }
}

/** A state from before this record was kept, or one that cannot be read, starts a new one. */
export function savedOpenings({ state }: CoreContext["saved"]): OpeningRecord {
  return (
    z.object({ openings: openingRecordSchema }).safeParse(state).data?.openings ??
    openingRecordSchema.parse({})
  );
}
