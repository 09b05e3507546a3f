import {
  type CommissioningProgress,
  describeRestriction,
  type Envelope,
  Event,
  type Fault,
  type Phase,
  type Request,
  type Restriction,
  type Result,
} from "@cellwarden/proto";
import { type CoreContext, type Instant, NOTHING } from "@cellwarden/runtime";

/** Collects the events and outcomes of one step. */
export class Outbox {
  now: Instant;
  readonly packId: string;
  readonly #idPrefix: string;
  #envelopes: Envelope[] = [];
  #count = 0;

  constructor({ pack, instanceId, startedAt }: CoreContext) {
    this.now = startedAt;
    this.packId = pack.id;
    // One instance can take charge more than once.
    this.#idPrefix = `${instanceId}-${Math.round(startedAt.packS * 1000)}`;
  }

  nextId(): string {
    return `${this.#idPrefix}-${++this.#count}`;
  }

  raised(fault: Fault): void {
    this.#event({ kind: "fault-raised", text: `${fault.summary}: ${fault.detail}`, fault });
  }

  cleared(fault: Fault): void {
    this.#event({ kind: "fault-cleared", text: `Ended: ${fault.summary}`, fault });
  }

  acknowledged(fault: Fault): void {
    this.#event({ kind: "fault-acknowledged", text: `Acknowledged: ${fault.summary}`, fault });
  }

  entered(phase: Phase): void {
    this.#event({ kind: "phase-changed", text: `Contactors: ${phase}`, phase });
  }

  lapsed(restriction: Restriction): void {
    const text = `The restriction by ${restriction.holder} lapsed: ${describeRestriction(restriction)}`;
    this.#event({ kind: "restriction-lapsed", text });
  }

  answer(request: Request, result: Result, reason: string, commissioning?: CommissioningProgress): void {
    const outcome = { packId: this.packId, requestId: request.id, result, reason, commissioning };
    const asked = request.check ? `check ${request.check}` : request.action;
    const text = `${request.requester} asked to ${asked}: ${result}, ${reason}`;
    this.#event({ kind: "command", text, request, outcome });
    this.#envelopes.push({ topic: "outcome", message: outcome });
  }

  take(): readonly Envelope[] {
    return this.#envelopes.length === 0 ? NOTHING : this.#envelopes.splice(0);
  }

  #event(fields: Partial<Event>): void {
    const { packS: stampS, unixS } = this.now;
    const message = Event.create({ packId: this.packId, id: this.nextId(), stampS, unixS, ...fields });
    this.#envelopes.push({ topic: "event", message });
  }
}
