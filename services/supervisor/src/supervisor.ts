import { Command, type Envelope, type Fault, type Phase, type Request, type Topic } from "@cellwarden/proto";
import {
  type Core,
  type CoreContext,
  type CoreDefinition,
  type Instant,
  NOTHING,
  save,
} from "@cellwarden/runtime";
import { ControlFrames } from "./control-frames.ts";
import { Inputs } from "./inputs.ts";
import { codesOf, Protection } from "./protection.ts";
import type { Demander } from "./relay-grants.ts";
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
    "recorder",
    "site-protocols",
    "demand.hv-sensing",
    "demand.thermal",
    "demand.balancing",
    "demand.impedance",
    "request",
    "supervisor",
  ];
  readonly tickS: number;
  readonly #context: CoreContext;
  readonly #inputs: Inputs;
  readonly #frames: ControlFrames;
  /** Undefined while standing by. */
  #protection: Protection | undefined;
  /** The latched faults to start from on taking charge. */
  #latched: Fault[] | undefined;
  readonly #shownCodes = new Set<string>();

  constructor(context: CoreContext, phase: Phase) {
    this.tickS = context.pack.timing.commandS;
    this.#context = context;
    this.#inputs = new Inputs(context.pack, context.startedAt.packS);
    this.#frames = new ControlFrames(context.pack);
    this.#latched = unpackFaults(context.saved);
    this.#protection = new Protection(context, this.#frames, this.#latched, phase);
  }

  receive(envelope: Envelope, now: Instant): readonly Envelope[] {
    switch (envelope.topic) {
      case "frames.supervisor":
        // A mere repeat waits for the next sample or tick.
        return this.#frames.hear(envelope.message.frames) ? this.#step(now, false) : NOTHING;
      case "hv":
      case "thermal":
        this.#inputs.hear(envelope);
        return this.#step(now, false);
      case "bridge":
      case "soc":
      case "balancing":
      case "impedance":
      case "recorder":
      case "site-protocols":
        this.#inputs.hear(envelope);
        return NOTHING;
      case "demand.hv-sensing":
      case "demand.thermal":
      case "demand.balancing":
      case "demand.impedance":
        this.#protection?.grants.hear(envelope.topic.slice("demand.".length) as Demander, envelope.message);
        return NOTHING;
      case "request":
        return this.#step(now, false, envelope.message);
      case "supervisor":
        return this.#protection ? NOTHING : this.#mirror(envelope.message.faults);
      default:
        return NOTHING;
    }
  }

  tick(now: Instant): readonly Envelope[] {
    return this.#step(now, true);
  }

  #step(now: Instant, isCommandDue: boolean, request?: Request): readonly Envelope[] {
    const { pack, instanceId } = this.#context;
    const obeyedId = this.#inputs.obeyedId(now.packS);
    if (obeyedId !== "" && obeyedId !== instanceId) {
      this.#latched = this.#protection?.latched() ?? this.#latched;
      if (this.#protection) this.#shownCodes.clear();
      this.#protection = undefined;
    } else if (obeyedId === instanceId) {
      this.#protection ??= new Protection(
        { ...this.#context, startedAt: now },
        this.#frames,
        this.#latched,
        "open",
      );
    }
    if (this.#protection) {
      return this.#protection.step(this.#inputs.measure(now.packS, this.#frames), now, isCommandDue, request);
    }
    // Standing by, it still offers an open command, which the bridge takes once the other falls silent.
    const offer = Command.create({ packId: pack.id, supervisorId: instanceId, phase: "open" });
    return isCommandDue ? [{ topic: "command", message: offer }] : NOTHING;
  }

  // A fault that the supervisor in charge has latched must outlive it.
  #mirror(faults: readonly Fault[]): readonly Envelope[] {
    const shown = faults.filter((fault) => fault.latched);
    // One of ours that it has never shown was latched while it was away, and no one has cleared that.
    for (const { code } of shown) this.#shownCodes.add(code);
    const latched = [...shown, ...(this.#latched ?? []).filter(({ code }) => !this.#shownCodes.has(code))];
    if (this.#latched && codesOf(latched) === codesOf(this.#latched)) return NOTHING;
    this.#latched = latched;
    return [save(this.#context.pack, "supervisor", packFaults(latched))];
  }
}

function startingIn(phase: Phase): CoreDefinition {
  return { name: "supervisor", runsFor: () => true, create: (context) => new Supervisor(context, phase) };
}

export const supervisor = startingIn("open");

/** For replaying a recording that begins with the contactors closed. A live supervisor always starts open. */
export const supervisorOfClosedPack = startingIn("closed");
