import { FUNCTION, UNANSWERED_FUNCTIONS } from "./codes.ts";
import { execute } from "./commands.ts";
import { type Content, Fragment } from "./fragment.ts";
import type { Outstation } from "./outstation.ts";
import { Reporter } from "./reporter.ts";
import { headersOf, orRefusal, type Request } from "./request.ts";
import { Selection } from "./selection.ts";

/** The application layer between one connection's master and one outstation. It returns the fragments to send. */
export class Session {
  readonly #outstation: Outstation;
  readonly #reporter: Reporter;
  /** The fragment of a response that the master has yet to confirm. */
  #awaited: { readonly fragment: Fragment; readonly dueMs: number } | undefined;
  /** A read that waits for the confirmation of an unsolicited report. */
  #deferred: Request | undefined;
  #previous: { readonly request: Request; readonly response: Fragment } | undefined;

  constructor(outstation: Outstation) {
    this.#outstation = outstation;
    this.#reporter = new Reporter(outstation);
  }

  receive(request: Request, nowMs: number): Buffer[] {
    this.#outstation.hasHeardMaster = true;
    this.#expire(nowMs);
    const answers =
      request.code === FUNCTION.confirm ? this.#confirm(request, nowMs) : this.#take(request, nowMs);
    return [...answers, ...this.poll(nowMs)];
  }

  /** What has become due without a new request. */
  poll(nowMs: number): Buffer[] {
    this.#expire(nowMs);
    if (this.#awaited || this.#reporter.isAwaitingEvents(nowMs)) return [];
    const read = this.#deferred;
    this.#deferred = undefined;
    const due = read ? this.#respond(read, this.#read(read, nowMs), nowMs) : this.#reporter.next(nowMs);
    return due ? [due] : [];
  }

  // The response ends there, and its events stay in the buffer.
  #expire(nowMs: number): void {
    if (this.#awaited && nowMs >= this.#awaited.dueMs) this.#awaited = undefined;
  }

  #confirm({ sequence, isUnsolicited }: Request, nowMs: number): Buffer[] {
    if (isUnsolicited) this.#reporter.confirm(sequence);
    const fragment = this.#awaited?.fragment;
    if (isUnsolicited || fragment?.sequence !== sequence) return [];
    fragment.confirm();
    this.#awaited = undefined;
    if (fragment.rest.length === 0) return [];
    const next = new Fragment(this.#outstation, "further", sequence + 1, { items: fragment.rest }, nowMs);
    return [this.#send(next, nowMs)];
  }

  #take(request: Request, nowMs: number): Buffer[] {
    const repeated = this.#responseToRepeat(request);
    if (repeated) return [repeated.bytes];
    this.#awaited = undefined;
    this.#previous = undefined;
    this.#deferred = request.code === FUNCTION.read ? request : undefined;
    if (this.#deferred || UNANSWERED_FUNCTIONS.includes(request.code)) return [];
    const result = orRefusal(() => execute(this.#outstation, request, nowMs));
    return [this.#respond(request, result, nowMs)];
  }

  // A command must not act twice. A read must get the same events, since either copy may be the one confirmed.
  #responseToRepeat({ code, sequence, objects }: Request): Fragment | undefined {
    if (!this.#previous) return undefined;
    const { request, response } = this.#previous;
    const isSame = request.code === code && request.sequence === sequence && request.objects.equals(objects);
    return isSame && (code !== FUNCTION.read || this.#awaited?.fragment === response) ? response : undefined;
  }

  #read({ objects }: Request, nowMs: number): Content {
    this.#reporter.giveWay();
    return orRefusal(() => {
      const selection = new Selection(this.#outstation);
      for (const header of headersOf(objects, "names")) selection.add(header, nowMs);
      return { indications: selection.indications, objects: selection.time, items: selection.items() };
    });
  }

  #respond(request: Request, content: Content, nowMs: number): Buffer {
    const response = new Fragment(this.#outstation, "first", request.sequence, content, nowMs);
    this.#previous = { request, response };
    return this.#send(response, nowMs);
  }

  #send(fragment: Fragment, nowMs: number): Buffer {
    const dueMs = nowMs + 1000 * this.#outstation.settings.confirmS;
    this.#awaited = fragment.needsConfirmation ? { fragment, dueMs } : undefined;
    return fragment.bytes;
  }
}
