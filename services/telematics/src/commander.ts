import { randomUUID } from "node:crypto";
import {
  type Action,
  type Outcome,
  type PackState,
  Request,
  Restriction,
  type SendCommandRequest,
} from "@cellwarden/proto";
import type { Service, ServiceContext } from "@cellwarden/runtime";
import { livePart } from "@cellwarden/view";
import type { LiveView } from "@cellwarden/view/live";
import { type Access, ANONYMOUS, type Caller, choosePack, type Identity } from "./access/index.ts";
import { AttemptRecord } from "./attempt-record.ts";
import { CallError } from "./call-error.ts";
import { checkCommand } from "./check-command.ts";

const TTL_S = 5;
// Precharge with all its retries and rests ends well within this.
const MAX_WAIT_S = 60;
// A check may wait for the installer's hand, twice.
const MAX_CHECK_S = 150;
const MAX_WAITING_PER_IDENTITY = 256;
const CONTACTOR_ACTIONS: readonly Action[] = ["close", "open", "stop", "commission"];
const ANSWERED_BY: Partial<Record<Action, string>> = {
  "start-sweep": "impedance service",
  "reset-baseline": "impedance service",
  "reset-lifetime": "soc service",
};

interface Waiting {
  readonly who: string;
  readonly request: Request;
  readonly settle: (outcome: Outcome | undefined) => void;
  /** The supervisor that was in charge when the request was sent. */
  supervisorId?: string;
  waitedS: number;
}

/** A caller whose rights come from the gateway file, and not from a credential. */
export interface Granted extends Pick<Caller, "via"> {
  readonly identity: Identity;
}

type Context = Pick<ServiceContext, "settings" | "packs" | "bus">;

/** Nobody can restrict in another's name. Lifting another's restriction takes naming its holder. */
function restrictionOf(
  { action, restriction }: SendCommandRequest,
  { name }: Identity,
): Restriction | undefined {
  if (action === "restrict") return Restriction.create({ ...restriction, holder: name });
  if (action !== "lift-restriction") return undefined;
  return Restriction.create({ holder: restriction?.holder || name, name: restriction?.name });
}

/** Checks a caller's right, submits the command, awaits its outcome, and sees that it is recorded. */
export class Commander implements Service {
  readonly #context: Context;
  readonly #view: LiveView;
  readonly #access: Access;
  readonly #record: AttemptRecord;
  readonly #waiting = new Map<string, Waiting>();
  #unsubscribes: (() => void)[] = [];
  #timer: NodeJS.Timeout | undefined;

  constructor(context: Context, view: LiveView, access: Access) {
    this.#context = context;
    this.#view = view;
    this.#access = access;
    this.#record = new AttemptRecord(context.bus);
  }

  async start(): Promise<void> {
    const { settings, packs, bus } = this.#context;
    this.#unsubscribes = (settings.grpc.fleet ? ["*"] : packs.map(({ id }) => id)).map((packId) =>
      bus.subscribe(packId, "outcome", (outcome) => this.#waiting.get(outcome.requestId)?.settle(outcome)),
    );
    this.#unsubscribes.push(
      this.#view.onChange((packId, part) => {
        if (part === "supervisor" && this.#waiting.size > 0) this.#followSupervisor(packId);
      }),
    );
    this.#timer = setInterval(() => this.#giveUpOverdue(), 1000);
  }

  async stop(): Promise<void> {
    clearInterval(this.#timer);
    for (const unsubscribe of this.#unsubscribes) unsubscribe();
    for (const { settle } of this.#waiting.values()) settle(undefined);
    this.#record.flush();
  }

  /**
   * Rejects with a CallError when the command is not passed on or nobody answers it.
   * It lapses unless it is taken up within `withinS`, so that nothing starts after its caller has given up.
   */
  async submit(caller: Caller | Granted, command: SendCommandRequest, withinS = TTL_S): Promise<Outcome> {
    let identity = ANONYMOUS;
    const requestFor = (packId: string): Request =>
      Request.create({
        ...command,
        restriction: restrictionOf(command, identity),
        packId,
        id: randomUUID(),
        requester: `${identity.name} via ${caller.via}`,
        stampS: this.#view.clockS(packId),
        ttlS: Math.min(withinS, TTL_S),
      });
    try {
      identity = "identity" in caller ? caller.identity : this.#access.identify(caller);
      const packId = choosePack(this.#view.packs(), identity, "control", command.packId);
      this.#admit(identity.name, packId, command);
      return this.#send(identity.name, requestFor(packId));
    } catch (error) {
      if (!(error instanceof CallError)) throw error;
      const isKnown = this.#view.clockS(command.packId) !== undefined;
      // Events are stored by pack, so an attempt on an unknown one is filed under the first that is listed.
      const [listedFirst] = this.#context.packs;
      const request = requestFor(isKnown ? command.packId : listedFirst.id);
      this.#record.add(
        identity.name,
        { ...request, faultCode: undefined, reason: undefined, check: undefined, restriction: undefined },
        "refused",
        error.message,
      );
      throw error;
    }
  }

  /** Records a command that its transport has refused by itself. */
  refuse({ identity, via }: Granted, packId: string, action: Action, reason: string): void {
    const requester = `${identity.name} via ${via}`;
    const request = Request.create({
      packId,
      id: randomUUID(),
      action,
      requester,
      stampS: this.#view.clockS(packId),
    });
    this.#record.add(identity.name, request, "refused", reason);
  }

  #admit(who: string, packId: string, command: SendCommandRequest): void {
    const { settings, bus } = this.#context;
    // A fleet that shows one pack may have others that have not been heard yet.
    if (settings.grpc.fleet && !command.packId) throw new CallError("invalid", "in a fleet, name the pack");
    checkCommand(command, (this.#view.state(packId) as PackState).pack);
    if (!bus.connected) throw new CallError("unavailable", "NATS is out of reach, so nothing was sent");
    const waiting = [...this.#waiting.values()].filter((each) => each.who === who);
    if (waiting.length >= MAX_WAITING_PER_IDENTITY && command.action !== "stop") {
      throw new CallError("too-many", `${waiting.length} commands by ${who} still await their outcome`);
    }
  }

  #send(who: string, request: Request): Promise<Outcome> {
    return new Promise((resolve, reject) => {
      const settle = (outcome: Outcome | undefined): void => {
        this.#waiting.delete(request.id);
        if (outcome) resolve(outcome);
        else reject(this.#unanswered(who, request));
      };
      const supervisorId = this.#view.state(request.packId)?.supervisor?.supervisorId;
      this.#waiting.set(request.id, { who, request, settle, supervisorId, waitedS: 0 });
      this.#context.bus.publish({ topic: "request", message: request });
    });
  }

  #unanswered(who: string, request: Request): CallError {
    const reason = `no ${ANSWERED_BY[request.action] ?? "supervisor"} answered`;
    this.#record.add(who, request, "unknown", reason);
    return new CallError("unanswered", `${reason}; check the pack's state`);
  }

  /** A new supervisor has not seen earlier requests, so a pending open or stop is sent again. */
  #followSupervisor(packId: string): void {
    const supervisorId = this.#view.state(packId)?.supervisor?.supervisorId;
    for (const waiting of this.#waiting.values()) {
      const { request, supervisorId: earlierId } = waiting;
      if (request.packId !== packId || earlierId === supervisorId) continue;
      waiting.supervisorId = supervisorId;
      if (request.action === "open" || request.action === "stop") {
        this.#context.bus.publish({ topic: "request", message: request });
      } else if ((request.action === "close" || request.action === "commission") && earlierId !== undefined) {
        // Nothing closes by itself after a restart, so the caller has to ask again.
        waiting.settle(undefined);
      }
    }
  }

  #giveUpOverdue(): void {
    for (const waiting of this.#waiting.values()) {
      if (++waiting.waitedS <= TTL_S + 1) continue;
      const state = this.#view.state(waiting.request.packId);
      const isSupervised = state && livePart(state, "supervisor");
      const mayBeUnderWay = isSupervised && CONTACTOR_ACTIONS.includes(waiting.request.action);
      if (
        !mayBeUnderWay ||
        waiting.waitedS > (waiting.request.action === "commission" ? MAX_CHECK_S : MAX_WAIT_S)
      )
        waiting.settle(undefined);
    }
  }
}
