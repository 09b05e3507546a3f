import type { Bank } from "@cellwarden/config/bank";
import {
  type BankString,
  type Envelope,
  Event,
  type Phase,
  type Reading,
  type Request,
  SupervisorStatus,
  type Topic,
  UNKNOWN,
  valid,
} from "@cellwarden/proto";
import {
  answer,
  type Core,
  type CoreContext,
  type Instant,
  NOTHING,
  type Overheard,
} from "@cellwarden/runtime";
import { BankStatus } from "./bank-status.ts";
import { JoinLull } from "./join-lull.ts";
import { Joiner } from "./joiner.ts";
import { BankLimits } from "./limits.ts";
import { OneBattery } from "./one-battery.ts";
import { Relay, restrictionsOnBank } from "./relay.ts";
import { Shares } from "./shares.ts";
import { type StringState, StringWatch } from "./string-watch.ts";
import { Underload } from "./underload.ts";

const STRING_TOPICS: readonly Topic[] = ["supervisor", "hv", "thermal", "soc", "request", "outcome"];
// Temperatures, charge and the table of strings move slowly.
const SLOW_S = 0.5;

/** Shows the strings as one pack, and passes its requests on to them. It commands nothing. */
export class BankCore implements Core {
  readonly subscriptions: readonly Topic[] = ["request"];
  readonly overhears: readonly Overheard[];
  readonly tickS = 0.1;
  readonly #bank: Bank;
  readonly #instanceId: string;
  readonly #nextId: () => string;
  readonly #watches: readonly StringWatch[];
  readonly #shares = new Shares();
  readonly #underload = new Underload();
  readonly #limits: BankLimits;
  readonly #lull: JoinLull;
  readonly #joiner: Joiner;
  readonly #relay: Relay;
  readonly #battery: OneBattery;
  readonly #status: BankStatus;
  readonly #phases = new Map<string, Phase>();
  #steppedS: number;
  #slowS = Number.NEGATIVE_INFINITY;

  constructor(bank: Bank, { instanceId, startedAt }: CoreContext) {
    let count = 0;
    this.overhears = bank.strings.flatMap(({ id }) => STRING_TOPICS.map((topic) => ({ packId: id, topic })));
    this.#bank = bank;
    this.#instanceId = instanceId;
    this.#nextId = () => `${instanceId}-${Math.round(startedAt.packS * 1000)}-${++count}`;
    this.#watches = bank.strings.map((pack) => new StringWatch(pack));
    this.#limits = new BankLimits(bank, this.#shares, startedAt.packS);
    this.#lull = new JoinLull(bank.limits.obeyS);
    this.#joiner = new Joiner(this.#watches, this.#nextId);
    this.#relay = new Relay(this.#watches, this.#nextId);
    this.#battery = new OneBattery(bank);
    this.#status = new BankStatus(bank);
    this.#steppedS = startedAt.packS;
  }

  receive({ topic, message }: Envelope, now: Instant): readonly Envelope[] {
    return topic === "request" ? this.#take(message, now) : NOTHING;
  }

  overhear({ topic, message }: Envelope, now: Instant): readonly Envelope[] {
    if (topic === "outcome") {
      this.#joiner.hear(message, now);
      this.#relay.hear(message);
    } else if (topic === "request") {
      const { packId, action, requester } = message;
      if (action === "open" || action === "stop")
        this.#joiner.giveUp(packId, `${requester} asked to ${action}`);
    } else if (topic === "supervisor" || topic === "hv" || topic === "thermal" || topic === "soc") {
      this.#watches.find(({ pack }) => pack.id === message.packId)?.hear(topic, message, now.packS);
      // The limits do not wait for the next tick when a string leaves.
      if (topic === "supervisor" && this.#enters(message.packId, message.phase) === "closed")
        return this.tick(now);
    }
    return NOTHING;
  }

  tick(now: Instant): readonly Envelope[] {
    const { packS: stampS } = now;
    const packId = this.#bank.id;
    // After a pause of this service, nothing is known of the time that it missed.
    const elapsedS = Math.min(stampS - this.#steppedS, 1);
    this.#steppedS = stampS;
    const strings = this.#watches.map((watch) => watch.stateAt(now));
    const connected = strings.filter(({ isConnected }) => isConnected);
    this.#shares.follow(connected, stampS);
    this.#underload.follow(strings, elapsedS);
    const waiting = strings.filter(({ pack, isConnected }) => !isConnected && this.#joiner.wants(pack.id));
    const joining = this.#lull.next(waiting, connected, this.#joiner.isStarting, stampS);
    const restrictions = restrictionsOnBank(
      packId,
      strings.flatMap(({ status }) => status?.restrictions ?? []),
    );
    const status = SupervisorStatus.create({
      ...this.#status.of(strings, now),
      packId,
      stampS,
      supervisorId: this.#instanceId,
      limits: this.#limits.next(connected, { restrictions, joining }, stampS),
      restrictions,
    });
    const { hv, thermal, soc } = this.#battery.measure(strings, stampS, elapsedS);
    const envelopes: Envelope[] = [
      { topic: "supervisor", message: status },
      { topic: "hv", message: hv },
    ];
    const answers = [...this.#joiner.step(strings, joining !== undefined, now), ...this.#relay.step(now)];
    if (answers.length > 0 || stampS - this.#slowS >= SLOW_S - this.tickS / 2) {
      this.#slowS = stampS;
      const rows = strings.map((string) => this.#rowOf(string, connected, stampS));
      envelopes.push(
        { topic: "thermal", message: thermal },
        { topic: "soc", message: soc },
        { topic: "bank", message: { packId, stampS, strings: rows } },
      );
    }
    return [...envelopes, ...this.#phaseEvent(status.phase, now), ...answers];
  }

  #take(request: Request, now: Instant): readonly Envelope[] {
    const { action, requester, stampS, ttlS } = request;
    const refuse = (reason: string): Envelope[] => answer("bank", request, ["refused", reason], now);
    const isOpening = action === "open" || action === "stop";
    // The lifetime service keeps the bank's own record, and answers for it.
    if (action === "reset-lifetime" || action === "unknown") return NOTHING;
    if (action === "commission") return refuse("commission each string by itself");
    if ((isOpening || action === "close") && this.#bank.mode !== "control")
      return refuse("the bank holds a monitored pack, so it only aggregates");
    if (isOpening)
      return [
        ...this.#relay.pass(request, now.packS),
        ...this.#joiner.cancel(`${requester} asked to ${action}`, now),
      ];
    if (!(Math.abs(now.packS - stampS) <= ttlS))
      return answer("bank", request, ["expired", "the request came too late"], now);
    if (action === "close") return this.#joiner.close(request, now);
    if (request.cell !== undefined || action === "reset-baseline")
      return refuse("a bank has no cells of its own; ask the string");
    return this.#relay.pass(request, now.packS);
  }

  /** Notes a phase, and returns the one that it ends. */
  #enters(packId: string, phase: Phase): Phase | undefined {
    const before = this.#phases.get(packId) ?? "unknown";
    this.#phases.set(packId, phase);
    return before === phase ? undefined : before;
  }

  #phaseEvent(phase: Phase, { packS: stampS, unixS }: Instant): readonly Envelope[] {
    const packId = this.#bank.id;
    if (!this.#enters(packId, phase)) return NOTHING;
    const fields = { packId, id: this.#nextId(), stampS, unixS, text: `Contactors: ${phase}`, phase };
    return [{ topic: "event", message: Event.create({ ...fields, kind: "phase-changed" }) }];
  }

  #rowOf(string: StringState, connected: readonly StringState[], stampS: number): BankString {
    const { pack, view, status, isConnected } = string;
    const restamped = ({ quality, value, bound }: Reading): Reading => ({ quality, value, stampS, bound });
    const isShareKnown = isConnected && this.#shares.isMeasured(pack);
    return {
      packId: pack.id,
      name: pack.name,
      phase: status?.phase ?? "unknown",
      connected: isConnected,
      voltageV: restamped(view.readings.packVoltageV),
      currentA: restamped(view.readings.currentA),
      socPercent: restamped(view.readings.socPercent),
      sharePercent: isShareKnown ? valid(100 * this.#shares.of(string, connected), stampS) : UNKNOWN,
      limits: status?.limits,
      waiting: this.#joiner.wants(pack.id) ? (status?.joinWait?.reason ?? "it is next") : "",
      findings: this.#underload.findingsOf(pack.id),
    };
  }
}
