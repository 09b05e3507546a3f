import type { Pack } from "@cellwarden/config";
import {
  type Action,
  describeRestriction,
  problemOfRestriction,
  type Request,
  Restriction,
  type Result,
} from "@cellwarden/proto";
import type { Instant } from "@cellwarden/runtime";
import { hasExpired } from "./arbiter.ts";
import { problemOfCode } from "./fault-code.ts";
import type { FaultMonitor } from "./fault-monitor.ts";
import type { Outbox } from "./outbox.ts";
import type { Restrictions } from "./restrictions.ts";

type Answer = readonly [Result, reason: string];
type Decide = (request: Request, now: Instant) => Answer;

const NO_BOARD: Decide = () => [
  "refused",
  "the pack has no impedance board; its file does not set impedance.enabled",
];

/** Decides the requests that move no contactor and end no fault. */
export class OperatorRequests {
  readonly #pack: Pack;
  readonly #faults: FaultMonitor;
  readonly #restrictions: Restrictions;
  readonly #outbox: Outbox;
  readonly #deciders: Partial<Record<Action, Decide>>;

  constructor(pack: Pack, faults: FaultMonitor, restrictions: Restrictions, outbox: Outbox) {
    this.#pack = pack;
    this.#faults = faults;
    this.#restrictions = restrictions;
    this.#outbox = outbox;
    this.#deciders = {
      acknowledge: (request, now) => this.#acknowledge(request, now),
      restrict: (request, now) => this.#restrict(request, now),
      "lift-restriction": (request) => this.#lift(request),
      // No impedance service runs for such a pack, so nobody else would answer.
      ...(!pack.impedance.enabled && { "start-sweep": NO_BOARD, "reset-baseline": NO_BOARD }),
    };
  }

  take(request: Request, now: Instant): void {
    const decide = this.#deciders[request.action];
    if (!decide) return;
    if (hasExpired(request, now.packS)) this.#outbox.answer(request, "expired", "the request came too late");
    else this.#outbox.answer(request, ...decide(request, now));
  }

  #acknowledge({ faultCode, requester }: Request, { unixS }: Instant): Answer {
    const meant = this.#faults.active.filter(({ fault }) => fault.code === (faultCode ?? fault.code));
    if (meant.length === 0)
      return [
        "refused",
        problemOfCode(faultCode) ?? (faultCode ? `${faultCode} is not active` : "no fault is active"),
      ];
    // The first who saw a fault stays on it.
    const unseen = meant.filter(({ fault }) => !fault.acknowledgement);
    this.#faults.acknowledge(unseen, { by: requester, unixS });
    for (const { fault } of unseen) this.#outbox.acknowledged(fault);
    return ["done", `acknowledged ${meant.map(({ fault }) => fault.code).join(", ")}`];
  }

  #restrict(request: Request, now: Instant): Answer {
    const restriction = restrictionIn(request);
    const hasWindow = (restriction.socMinPercent ?? restriction.socMaxPercent) !== undefined;
    if (hasWindow && !this.#pack.soc.enabled)
      return ["refused", "the pack has no estimate of its charge to keep a window by"];
    const problem = problemOfRestriction(restriction) ?? this.#restrictions.add(restriction, now);
    return problem
      ? ["refused", problem]
      : ["done", `${describeRestriction(restriction)}, for ${restriction.durationS} s`];
  }

  #lift(request: Request): Answer {
    const { holder, name } = restrictionIn(request);
    const lifted = this.#restrictions.lift(holder, name);
    if (lifted.length === 0) return ["refused", `${holder} holds no restriction${name && ` called ${name}`}`];
    return ["done", `lifted for ${holder}: ${lifted.map(describeRestriction).join("; ")}`];
  }
}

function restrictionIn({ restriction, requester }: Request): Restriction {
  return Restriction.create({ ...restriction, holder: restriction?.holder || requester });
}
