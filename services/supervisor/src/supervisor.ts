import { membershipOf } from "@cellwarden/config/bank";
import {
  Command,
  type Envelope,
  type Fault,
  type Phase,
  type Request,
  type SupervisorStatus,
  type Topic,
} from "@cellwarden/proto";
import {
  type Core,
  type CoreContext,
  type CoreDefinition,
  type Instant,
  NOTHING,
  type Overheard,
  save,
} from "@cellwarden/runtime";
import { Peers } from "./bank/peers.ts";
import { CommissioningRecord } from "./commissioning/record.ts";
import { ControlFrames } from "./control-frames.ts";
import { Inputs } from "./inputs.ts";
import { hasStaleInput } from "./measurements.ts";
import { Openings, savedOpenings } from "./openings.ts";
import { codesOf, Protection } from "./protection.ts";
import type { RelayUser } from "./relay-grants.ts";
import { type ResistorHeat, savedResistor } from "./resistor-heat.ts";
import { Restrictions, savedRestrictions } from "./restrictions.ts";
import { packFaults, unpackFaults } from "./saved-faults.ts";

/** Sorts messages into inputs, and stands by while the bridge obeys another supervisor. */
class Supervisor implements Core {
  readonly subscriptions: readonly Topic[] = [
    "frames.supervisor",
    "bridge",
    "hv",
    "thermal",
    "soc",
    "balancing",
    "impedance",
    "cell-drift",
    "recorder",
    "site-protocols",
    "demand.hv-sensing",
    "demand.thermal",
    "demand.balancing",
    "demand.impedance",
    "request",
    "supervisor",
  ];
  readonly overhears: readonly Overheard[];
  readonly tickS: number;
  readonly #peers: Peers | undefined;
  readonly #context: CoreContext;
  readonly #inputs: Inputs;
  readonly #frames: ControlFrames;
  readonly #openings: Openings;
  readonly #resistor: ResistorHeat | undefined;
  readonly #restrictions: Restrictions;
  readonly #commissioning: CommissioningRecord;
  /** Undefined while standing by. */
  #protection: Protection | undefined;
  /** The latched faults to start from on taking charge. */
  #latched: Fault[] | undefined;
  readonly #peerCodes = new Set<string>();

  constructor(context: CoreContext, phase: Phase) {
    this.tickS = context.pack.timing.commandS;
    this.#context = context;
    const membership = membershipOf(context.pack);
    this.#peers =
      membership && new Peers(context.pack, membership, context.instanceId, context.startedAt.packS);
    this.overhears = this.#peers?.overhears ?? [];
    this.#inputs = new Inputs(context.pack, context.startedAt.packS);
    this.#frames = new ControlFrames(context.pack);
    this.#latched = unpackFaults(context.saved);
    this.#openings = new Openings(savedOpenings(context.saved));
    this.#resistor = savedResistor(context);
    this.#restrictions = new Restrictions(savedRestrictions(context.saved), context.startedAt);
    this.#commissioning = new CommissioningRecord(context);
    this.#protection = new Protection(
      context,
      this.#frames,
      this.#latched,
      this.#openings,
      this.#resistor,
      this.#restrictions,
      this.#commissioning,
      phase,
    );
  }

  receive(envelope: Envelope, now: Instant): readonly Envelope[] {
    this.#inputs.noteRun(now.packS);
    switch (envelope.topic) {
      case "frames.supervisor":
        // Frames that change nothing need no step of their own; the next sample or tick takes them in.
        return this.#frames.receive(envelope.message.frames) ? this.#step(now, false) : NOTHING;
      case "hv":
      case "thermal":
        this.#inputs.receive(envelope);
        return this.#stepOnceCaughtUp(now, false);
      case "bridge":
        this.#frames.contactors.noteBridge(envelope.message.leaseLapsed);
        this.#inputs.receive(envelope);
        return NOTHING;
      case "soc":
      case "balancing":
      case "impedance":
      case "cell-drift":
      case "recorder":
      case "site-protocols":
        this.#inputs.receive(envelope);
        return NOTHING;
      case "demand.hv-sensing":
      case "demand.thermal":
      case "demand.balancing":
      case "demand.impedance":
        this.#protection?.grants.receive(
          envelope.topic.slice("demand.".length) as RelayUser,
          envelope.message,
        );
        return NOTHING;
      case "request":
        return this.#step(now, false, envelope.message);
      case "supervisor":
        return this.#protection ? NOTHING : this.#mirror(envelope.message, now);
      default:
        return NOTHING;
    }
  }

  overhear(envelope: Envelope, now: Instant): readonly Envelope[] {
    if (!this.#peers?.hear(envelope, now.packS)) return NOTHING;
    this.#inputs.noteRun(now.packS);
    return this.#stepOnceCaughtUp(now, false);
  }

  tick(now: Instant): readonly Envelope[] {
    this.#inputs.noteRun(now.packS);
    return this.#stepOnceCaughtUp(now, true);
  }

  #stepOnceCaughtUp(now: Instant, isCommandDue: boolean): readonly Envelope[] {
    const { stallWatch } = this.#inputs;
    const isCatchingUp = stallWatch.isCatchingUp(now.packS);
    if (isCatchingUp && hasStaleInput(this.#inputs.measure(now.packS, this.#frames))) return NOTHING;
    stallWatch.judged();
    return this.#step(now, isCommandDue || isCatchingUp);
  }

  #step(now: Instant, isCommandDue: boolean, request?: Request): readonly Envelope[] {
    const { pack, instanceId } = this.#context;
    const activeSupervisorId = this.#inputs.activeSupervisorId(now.packS);
    this.#openings.isInCharge = activeSupervisorId === instanceId;
    if (activeSupervisorId !== "" && activeSupervisorId !== instanceId) {
      this.#latched = this.#protection?.latched() ?? this.#latched;
      if (this.#protection) this.#peerCodes.clear();
      this.#protection = undefined;
    } else if (activeSupervisorId === instanceId) {
      this.#protection ??= new Protection(
        { ...this.#context, startedAt: now },
        this.#frames,
        this.#latched,
        this.#openings,
        this.#resistor,
        this.#restrictions,
        this.#commissioning,
        "open",
      );
    }
    if (this.#protection) {
      const own = this.#inputs.measure(now.packS, this.#frames);
      if (!this.#peers) return this.#protection.step(own, now, isCommandDue, request);
      const measurements = { ...own, bank: this.#peers.at(now.packS) };
      const envelopes = this.#protection.step(measurements, now, isCommandDue, request);
      // A standby that has just started must not speak for a string whose own supervisor may be joining.
      const maySpeak = this.#openings.isInCharge || own.sinceStartS > pack.timing.serviceLostS;
      return maySpeak ? [...envelopes, ...this.#protection.tell(this.#peers, measurements)] : envelopes;
    }
    // A standby supervisor keeps sending an open command, which the bridge accepts once the active one falls silent.
    const offer = Command.create({ packId: pack.id, supervisorId: instanceId, phase: "open" });
    return isCommandDue ? [{ topic: "command", message: offer }] : NOTHING;
  }

  // Saves the active supervisor's latched faults, openings, restrictions and commissioning, so that they survive if this one takes over.
  #mirror(status: SupervisorStatus, now: Instant): readonly Envelope[] {
    const { record } = this.#openings;
    this.#openings.mirror(status);
    const haveRestrictionsChanged = this.#restrictions.adopt(status.restrictions, now);
    const isRecommissioned = this.#commissioning.mirror(status.commissioning);
    const peerLatched = status.faults.filter((fault) => fault.latched);
    // Our own latched fault is kept if the active supervisor has never reported it, since no one can have cleared it.
    for (const { code } of peerLatched) this.#peerCodes.add(code);
    const latched = [
      ...peerLatched,
      ...(this.#latched ?? []).filter(({ code }) => !this.#peerCodes.has(code)),
    ];
    const isUnchanged = this.#latched && codesOf(latched) === codesOf(this.#latched);
    if (isUnchanged && record === this.#openings.record && !haveRestrictionsChanged && !isRecommissioned)
      return NOTHING;
    this.#latched = latched;
    return [
      save(
        this.#context.pack,
        "supervisor",
        packFaults(
          latched,
          this.#openings.record,
          this.#resistor?.record,
          this.#restrictions.inForce,
          this.#commissioning.saved,
        ),
      ),
    ];
  }
}

function startingIn(phase: Phase): CoreDefinition {
  return { name: "supervisor", runsFor: () => true, create: (context) => new Supervisor(context, phase) };
}

export const supervisor = startingIn("open");

/** For replaying a recording that begins with the contactors closed. A live supervisor always starts open. */
export const supervisorOfClosedPack = startingIn("closed");
