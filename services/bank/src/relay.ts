import { type Action, type Envelope, type Outcome, type Request, Restriction } from "@cellwarden/proto";
import { answer, type Instant, type Reply } from "@cellwarden/runtime";
import type { StringWatch } from "./string-watch.ts";

// An opening may wait for the load and then for a fuse. A caller waits 6 s for anything else.
const OPENING_WITHIN_S = 15;
const OTHERS_WITHIN_S = 4;
/** These find nothing to do on most strings, which is no failure. */
const DONE_BY_ANY: readonly Action[] = ["acknowledge", "lift-restriction", "start-sweep"];

interface Relayed {
  readonly request: Request;
  readonly untilS: number;
  /** By the id of each string's request. */
  readonly replies: Map<string, { packId: string; outcome?: Outcome }>;
}

/** A restriction on the bank is kept by every string, under a holder that marks it as the bank's. */
const markOf = (bankId: string): string => ` on ${bankId}`;

export function restrictionsOnBank(bankId: string, ofStrings: readonly Restriction[]): Restriction[] {
  const mark = markOf(bankId);
  const marked = ofStrings.filter(({ holder }) => holder.endsWith(mark));
  const distinct = new Map(marked.map((each) => [`${each.holder}\n${each.name}`, each]));
  return [...distinct.values()].map((each) => ({ ...each, holder: each.holder.slice(0, -mark.length) }));
}

/** Passes a request to every string at once, and makes one answer of theirs. */
export class Relay {
  readonly #watches: readonly StringWatch[];
  readonly #nextId: () => string;
  #relayed: Relayed[] = [];

  constructor(watches: readonly StringWatch[], nextId: () => string) {
    this.#watches = watches;
    this.#nextId = nextId;
  }

  pass(request: Request, nowS: number): Envelope[] {
    const { action, restriction, requester, packId: bankId } = request;
    const holder = (restriction?.holder || requester) + markOf(bankId);
    const isOpening = action === "open" || action === "stop";
    const takesHolder = action === "restrict" || action === "lift-restriction";
    const passed = takesHolder
      ? { ...request, restriction: Restriction.create({ ...restriction, holder }) }
      : request;
    const replies: Relayed["replies"] = new Map();
    this.#relayed.push({ request, replies, untilS: nowS + (isOpening ? OPENING_WITHIN_S : OTHERS_WITHIN_S) });
    return this.#watches.map((watch) => {
      const id = this.#nextId();
      replies.set(id, { packId: watch.pack.id });
      return watch.pass(passed, id, nowS);
    });
  }

  hear(outcome: Outcome): void {
    for (const { replies } of this.#relayed) {
      const reply = replies.get(outcome.requestId);
      if (reply) reply.outcome = outcome;
    }
  }

  step(now: Instant): Envelope[] {
    const isOver = ({ replies, untilS }: Relayed): boolean =>
      now.packS > untilS || [...replies.values()].every(({ outcome }) => outcome);
    const over = this.#relayed.filter(isOver);
    this.#relayed = this.#relayed.filter((each) => !over.includes(each));
    return over.flatMap((each) => answer("bank", each.request, verdictOn(each), now));
  }
}

function verdictOn({ request, replies }: Relayed): Reply {
  const all = [...replies.values()];
  const done = all.filter(({ outcome }) => outcome?.result === "done");
  const isDone = done.length === all.length || (done.length > 0 && DONE_BY_ANY.includes(request.action));
  const told = isDone ? done : all.filter((reply) => !done.includes(reply));
  const reasonOf = ({ outcome }: (typeof all)[number]): string =>
    outcome?.reason.replaceAll(markOf(request.packId), "") ?? "its supervisor does not answer";
  const text = [...new Set(told.map(reasonOf))].map((reason) => {
    const ids = told.filter((reply) => reasonOf(reply) === reason).map(({ packId }) => packId);
    return ids.length === all.length ? reason : `${ids.join(", ")}: ${reason}`;
  });
  const isRefused = all.every(({ outcome }) => outcome?.result === "refused");
  return [isDone ? "done" : isRefused ? "refused" : "failed", text.join("; ")];
}
