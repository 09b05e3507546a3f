import { type Envelope, type Outcome, type Request, trusted } from "@cellwarden/proto";
import { answer, type Instant, NOTHING, type Reply } from "@cellwarden/runtime";
import type { StringState, StringWatch } from "./string-watch.ts";

// A caller gives up after a minute. Strings that are still waiting then go on waiting.
const ANSWER_WITHIN_S = 45;
// Longer than every attempt at precharge.
const OUTCOME_WITHIN_S = 60;
const UNHEARD_S = 5;
const MAX_UNANSWERED = 64;

interface Wanted {
  readonly watch: StringWatch;
  heardS: number;
  asked?: { readonly id: string; readonly atS: number };
}

const voltageOf = ({ view }: StringState): number => trusted(view.readings.packVoltageV) ?? 0;

/** Asks the strings to close, one after another, and goes on asking for those that must wait for the link. */
export class Joiner {
  /** A close that found no string on the link has not been answered yet. */
  isStarting = false;
  readonly #watches: readonly StringWatch[];
  readonly #nextId: () => string;
  readonly #wanted = new Map<string, Wanted>();
  readonly #givenUp = new Map<string, string>();
  #unanswered: { request: Request; atS: number }[] = [];
  #request: Request | undefined;

  constructor(watches: readonly StringWatch[], nextId: () => string) {
    this.#watches = watches;
    this.#nextId = nextId;
  }

  wants(packId: string): boolean {
    return this.#wanted.has(packId);
  }

  close(request: Request, now: Instant): readonly Envelope[] {
    if (this.#unanswered.length >= MAX_UNANSWERED)
      return answer("bank", request, ["refused", "too many requests are waiting"], now);
    this.#request = request;
    this.isStarting ||= !this.#watches.some((watch) => watch.stateAt(now).isConnected);
    this.#unanswered.push({ request, atS: now.packS });
    this.#givenUp.clear();
    for (const watch of this.#watches)
      if (!this.wants(watch.pack.id)) this.#wanted.set(watch.pack.id, { watch, heardS: now.packS });
    return NOTHING;
  }

  giveUp(packId: string, reason: string): void {
    if (this.#wanted.delete(packId)) this.#givenUp.set(packId, reason);
  }

  cancel(reason: string, now: Instant): Envelope[] {
    this.#wanted.clear();
    return this.#answer(["failed", reason], now);
  }

  hear({ packId, requestId, result, reason }: Outcome, now: Instant): void {
    const wanted = this.#wanted.get(packId);
    if (wanted?.asked?.id !== requestId) return;
    wanted.asked = undefined;
    // A request that only ran out of time for the link is made again when the link is right.
    const isForTheLink = result === "expired" && wanted.watch.stateAt(now).status?.joinWait;
    if (result === "done") this.#wanted.delete(packId);
    else if (!isForTheLink) this.giveUp(packId, reason);
  }

  /** `isLull` says that the load is being lowered for a string, which is worth waiting for. */
  step(strings: readonly StringState[], isLull: boolean, now: Instant): Envelope[] {
    for (const string of strings) this.#review(string, now.packS);
    const ready = strings.filter(({ pack, status }) => this.wants(pack.id) && !status?.joinWait);
    const isBusy = ready.some(({ pack }) => this.#wanted.get(pack.id)?.asked);
    const asking = isBusy ? [] : this.#ask(nextToJoin(ready, strings), now.packS);
    const [oldest] = this.#unanswered;
    const isOver =
      oldest &&
      ((ready.length === 0 && (this.isStarting || !isLull)) || now.packS - oldest.atS > ANSWER_WITHIN_S);
    return isOver ? [...asking, ...this.#answer(this.#verdict(strings), now)] : asking;
  }

  #review({ pack, status, isConnected }: StringState, nowS: number): void {
    const wanted = this.#wanted.get(pack.id);
    if (!wanted) return;
    if (status) wanted.heardS = nowS;
    const critical = status?.faults.find(({ severity }) => severity === "critical");
    if (isConnected) this.#wanted.delete(pack.id);
    else if (critical) this.giveUp(pack.id, `fault ${critical.code}: ${critical.detail}`);
    else if (nowS - wanted.heardS > UNHEARD_S || nowS - (wanted.asked?.atS ?? nowS) > OUTCOME_WITHIN_S)
      this.giveUp(pack.id, "its supervisor does not answer");
  }

  #ask(string: StringState | undefined, nowS: number): Envelope[] {
    const wanted = string && this.#wanted.get(string.pack.id);
    if (!wanted || !this.#request) return [];
    wanted.asked = { id: this.#nextId(), atS: nowS };
    return [wanted.watch.pass(this.#request, wanted.asked.id, nowS)];
  }

  #verdict(strings: readonly StringState[]): Reply {
    const open = strings.filter(({ isConnected }) => !isConnected);
    if (open.length === 0) return ["done", `all ${strings.length} strings are closed`];
    const reasons = open.map(({ pack: { id }, status }) =>
      this.wants(id)
        ? `${id} waits: ${status?.joinWait?.reason ?? "it is next"}`
        : `${id} stays open: ${this.#givenUp.get(id) ?? status?.lastOpening?.reason}`,
    );
    const closed = strings.length - open.length;
    // Nothing may close later on a request that was answered as failed.
    if (closed === 0) this.#wanted.clear();
    const text = [`${closed} of ${strings.length} strings are closed`, ...reasons].join("; ");
    return [closed > 0 ? "done" : "failed", text];
  }

  #answer(reply: Reply, now: Instant): Envelope[] {
    this.isStarting = false;
    return this.#unanswered.splice(0).flatMap(({ request }) => answer("bank", request, reply, now));
  }
}

/** The string nearest to the link. The first is the one in the middle, so that most others can follow it. */
function nextToJoin(ready: readonly StringState[], all: readonly StringState[]): StringState | undefined {
  const heard = ready.filter(({ status }) => status).sort((a, b) => voltageOf(a) - voltageOf(b));
  const onLink = all.find(({ isConnected }) => isConnected);
  if (!onLink) return heard[Math.floor(heard.length / 2)];
  const gapV = (string: StringState): number => Math.abs(voltageOf(string) - voltageOf(onLink));
  return heard.sort((a, b) => gapV(a) - gapV(b))[0];
}
