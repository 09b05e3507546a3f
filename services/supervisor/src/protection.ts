import type { Pack } from "@cellwarden/config";
import type { Command, Envelope, Fault, Limits, Phase, Request, SupervisorStatus } from "@cellwarden/proto";
import { type CoreContext, type Instant, NOTHING, save } from "@cellwarden/runtime";
import { Arbiter } from "./arbiter.ts";
import type { ControlFrames } from "./control-frames.ts";
import { DIAGNOSES } from "./diagnoses/index.ts";
import { FaultMonitor } from "./fault-monitor.ts";
import { NO_LIMITS, nextLimits } from "./limits.ts";
import { Outbox } from "./outbox.ts";
import { RelayGrants } from "./relay-grants.ts";
import { RequestDesk } from "./request-desk.ts";
import { packFaults } from "./saved-faults.ts";
import { commandedIn, Sequencer } from "./sequencer.ts";
import { type Cause, type Measurements, obeyWithinS, type Situation } from "./view.ts";

const STATUS_PERIOD_S = 0.2;

/** The supervisor in charge: one step judges the faults, then the contactors, then limits and relays. */
export class Protection {
  readonly grants: RelayGrants;
  readonly #pack: Pack;
  readonly #instanceId: string;
  readonly #frames: ControlFrames;
  readonly #outbox: Outbox;
  readonly #faults: FaultMonitor;
  readonly #sequencer: Sequencer | undefined;
  readonly #arbiter: Arbiter | undefined;
  readonly #desk: RequestDesk;
  readonly #incidents = new Map<string, Cause>();
  #limits: Limits = NO_LIMITS;
  #steppedS: number;
  #shown: { phase: Phase; faults: unknown; atS: number } = { phase: "unknown", faults: undefined, atS: 0 };
  #savedCodes: string;

  /** `latched` is undefined when the record of latched faults is lost. */
  constructor(context: CoreContext, frames: ControlFrames, latched: Fault[] | undefined, phase: Phase) {
    const { pack, startedAt } = context;
    const outbox = new Outbox(context);
    const report = (code: string, cause: Cause): void => void this.#incidents.set(code, cause);
    const contactors = pack.mode === "control" ? pack.contactors : undefined;
    this.grants = new RelayGrants(pack);
    this.#pack = pack;
    this.#instanceId = context.instanceId;
    this.#frames = frames;
    this.#outbox = outbox;
    this.#steppedS = startedAt.packS;
    this.#faults = new FaultMonitor(pack, DIAGNOSES, outbox);
    this.#faults.adopt(latched ?? []);
    this.#savedCodes = codesOf(latched ?? []);
    this.#sequencer = contactors && new Sequencer(contactors, phase, startedAt.packS, this.#faults, report);
    this.#arbiter = this.#sequencer && new Arbiter(this.#sequencer, outbox.answer.bind(outbox));
    this.#desk = new RequestDesk(this.#arbiter, this.#faults, outbox, report);
    if (!latched) report("saved-state-lost", { detail: "no copy of the saved state can be read" });
  }

  get #phase(): Phase {
    return this.#sequencer?.phase ?? "monitoring";
  }

  latched(): Fault[] {
    return this.#faults.latched();
  }

  /** The command goes out when it changes in a way that matters, and whenever `isCommandDue`. */
  step(seen: Measurements, now: Instant, isCommandDue: boolean, request?: Request): readonly Envelope[] {
    const faults = this.#faults;
    this.#outbox.now = now;
    if (request) this.#desk.take(request, now.packS);
    this.#desk.followVehicle(this.#pack.id, this.#frames.vehicleWish(now.packS), now.packS);
    faults.update(seen, this.#situation(), now);

    const isUrgent = faults.active.some(({ diagnosis }) => diagnosis.reaction === "open-now");
    const incidents = this.#incidents.size;
    this.#arbiter?.decide(seen, faults.critical(), isUrgent);
    this.#sequencer?.step(seen);
    if (this.#incidents.size > incidents) faults.update(seen, this.#situation(), now);
    if (this.#incidents.size > 0) this.#incidents.clear();
    this.#arbiter?.settle(seen, faults.critical());

    this.#limits = nextLimits(this.#limits, now.packS - this.#steppedS, seen, this.#phase, faults.active);
    this.#steppedS = now.packS;
    const haveRelaysChanged = this.grants.step(seen, this.#phase, faults.active);
    return this.#announce(seen, isCommandDue, haveRelaysChanged);
  }

  #situation(): Situation {
    const phase = this.#phase;
    const obeyedByS = (this.#sequencer?.commandedS ?? 0) + obeyWithinS(this.#pack);
    return {
      phase,
      commanded: commandedIn(phase),
      obeyedByS,
      limits: this.#limits,
      incidents: this.#incidents,
    };
  }

  #announce(seen: Measurements, isCommandDue: boolean, haveRelaysChanged: boolean): readonly Envelope[] {
    const phase = this.#phase;
    const shown = this.#shown;
    if (phase !== shown.phase) this.#outbox.entered(phase);
    const events = this.#outbox.take();
    const hasChanged = haveRelaysChanged || phase !== shown.phase || this.#faults.active !== shown.faults;
    if (!hasChanged && !isCommandDue && events.length === 0) return NOTHING;

    // The command comes first: nothing that is merely told may delay it.
    const envelopes: Envelope[] = [];
    if (hasChanged || isCommandDue) envelopes.push({ topic: "command", message: this.#command(seen) });
    if (hasChanged) envelopes.push(...this.#saveIfChanged());
    if (hasChanged || seen.nowS - shown.atS >= STATUS_PERIOD_S - this.#pack.timing.commandS / 2) {
      this.#shown = { phase, faults: this.#faults.active, atS: seen.nowS };
      envelopes.push({ topic: "supervisor", message: this.#status(seen) });
    }
    envelopes.push(...events);
    return envelopes;
  }

  #saveIfChanged(): Envelope[] {
    const latched = this.latched();
    if (codesOf(latched) === this.#savedCodes) return [];
    this.#savedCodes = codesOf(latched);
    return [save(this.#pack, "supervisor", packFaults(latched))];
  }

  #command({ readings }: Measurements): Command {
    const measuredS = Math.min(readings.packVoltageV.stampS, readings.currentA.stampS);
    const controlS = Math.min(readings.currentA.stampS, this.#frames.stampS);
    // An opening waits on the current alone. In a dead short the voltages collapse, and must not end the wait for the fuse.
    const closedS =
      this.#phase === "opening" ? controlS : Math.min(measuredS, readings.linkVoltageV.stampS, controlS);
    return {
      packId: this.#pack.id,
      supervisorId: this.#instanceId,
      stampS: this.#sequencer ? closedS : measuredS,
      phase: this.#phase,
      contactors: commandedIn(this.#phase),
      relays: this.grants.relays,
      limits: this.#limits,
      faultNumbers: this.#faults.active.map(({ diagnosis }) => diagnosis.number),
    };
  }

  #status({ nowS, interlockClosed }: Measurements): SupervisorStatus {
    return {
      packId: this.#pack.id,
      stampS: nowS,
      supervisorId: this.#instanceId,
      phase: this.#phase,
      commanded: commandedIn(this.#phase),
      feedback: this.#frames.feedback(nowS),
      interlockClosed,
      limits: this.#limits,
      relays: this.grants.relays,
      refusals: this.grants.refusals,
      faults: this.#faults.active.map(({ fault }) => fault),
    };
  }
}

export const codesOf = (faults: readonly Fault[]): string => faults.map(({ code }) => code).join();
