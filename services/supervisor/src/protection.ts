import type { Pack } from "@cellwarden/config";
import type {
  Command,
  Commissioning,
  Contactors,
  Envelope,
  Fault,
  Limits,
  Phase,
  Request,
  Restriction,
  SupervisorStatus,
} from "@cellwarden/proto";
import { type CoreContext, type Instant, NOTHING, save } from "@cellwarden/runtime";
import { Arbiter } from "./arbiter.ts";
import { AUTO_CLOSE, AutoClose } from "./auto-close.ts";
import type { Peers } from "./bank/peers.ts";
import { CellFloor } from "./cell-floor.ts";
import { COMMISSIONING, Commissioner } from "./commissioning/commissioner.ts";
import type { CommissioningRecord } from "./commissioning/record.ts";
import type { ControlFrames } from "./control-frames.ts";
import { CurrentDirection } from "./current-direction.ts";
import { DIAGNOSES } from "./diagnoses/index.ts";
import { TRIPPED } from "./diagnoses/trip.ts";
import type { Direction } from "./direction.ts";
import { FaultMonitor } from "./fault-monitor.ts";
import { NO_LIMITS, nextLimits } from "./limits.ts";
import { type Cause, type ControlState, commandLatencyS, type Measurements } from "./measurements.ts";
import type { OpeningRecord, Openings } from "./openings.ts";
import { OperatorRequests } from "./operator-requests.ts";
import { Outbox } from "./outbox.ts";
import { OverloadHeat } from "./overload-heat.ts";
import { RelayGrants } from "./relay-grants.ts";
import { RequestRouter } from "./request-router.ts";
import type { HeatRecord, ResistorHeat } from "./resistor-heat.ts";
import { restrictedLimits } from "./restricted-limits.ts";
import type { Restrictions } from "./restrictions.ts";
import { packFaults } from "./saved-faults.ts";
import { commandedIn, Sequencer } from "./sequencer.ts";

const STATUS_PERIOD_S = 0.2;

/** The supervisor in charge: one step judges the faults, then the contactors, then limits and relays. */
export class Protection {
  readonly grants: RelayGrants;
  readonly #pack: Pack;
  readonly #instanceId: string;
  readonly #frames: ControlFrames;
  readonly #outbox: Outbox;
  readonly #faults: FaultMonitor;
  readonly #resistor: ResistorHeat | undefined;
  readonly #overload: Record<Direction, OverloadHeat>;
  readonly #sequencer: Sequencer | undefined;
  readonly #arbiter: Arbiter | undefined;
  readonly #router: RequestRouter;
  readonly #openings: Openings;
  readonly #restrictions: Restrictions;
  readonly #operator: OperatorRequests;
  readonly #commissioning: CommissioningRecord;
  readonly #commissioner: Commissioner | undefined;
  readonly #autoClose: AutoClose | undefined;
  readonly #cellFloor = new CellFloor();
  readonly #currentDirection = new CurrentDirection();
  readonly #incidents = new Map<string, Cause>();
  #limits: Limits = NO_LIMITS;
  #restrictedLimits: Limits = NO_LIMITS;
  #steppedS: number;
  #commandS = 0;
  #published: { phase: Phase; faults: unknown; atS: number } = {
    phase: "unknown",
    faults: undefined,
    atS: 0,
  };
  #savedCodes: string;
  #savedHeat: HeatRecord | undefined;
  #savedOpenings: OpeningRecord;
  #savedRestrictions: readonly Restriction[];
  #savedCommissioning: Commissioning | undefined;
  #uncommissioned: string | undefined;

  /** `latched` is undefined when the record of latched faults is lost. */
  constructor(
    context: CoreContext,
    frames: ControlFrames,
    latched: Fault[] | undefined,
    openings: Openings,
    resistor: ResistorHeat | undefined,
    restrictions: Restrictions,
    commissioning: CommissioningRecord,
    phase: Phase,
  ) {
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
    this.#resistor = resistor;
    this.#savedHeat = resistor?.record;
    this.#overload = {
      charge: new OverloadHeat(pack, "charge"),
      discharge: new OverloadHeat(pack, "discharge"),
    };
    this.#sequencer =
      contactors &&
      resistor &&
      new Sequencer(contactors, phase, startedAt.packS, this.#faults, report, resistor);
    this.#arbiter = this.#sequencer && new Arbiter(this.#sequencer, outbox.answer.bind(outbox));
    this.#router = new RequestRouter(this.#arbiter, this.#faults, outbox, report, openings);
    this.#openings = openings;
    this.#savedOpenings = openings.record;
    this.#restrictions = restrictions;
    this.#savedRestrictions = restrictions.inForce;
    this.#operator = new OperatorRequests(pack, this.#faults, restrictions, outbox);
    this.#commissioning = commissioning;
    this.#savedCommissioning = commissioning.saved;
    if (contactors && this.#sequencer && this.#arbiter) {
      const stop = (): void => this.#router.requestAs(COMMISSIONING, "stop", outbox.now.packS);
      const parts = { sequencer: this.#sequencer, arbiter: this.#arbiter, faults: this.#faults };
      this.#commissioner = new Commissioner(
        { pack, settings: contactors, ...parts, openings, outbox, stop, commandS: () => this.#commandS },
        commissioning,
      );
      this.#router.commissioner = this.#commissioner;
    }
    this.#autoClose = contactors?.autoClose && new AutoClose(contactors.autoClose, openings);
    if (!latched) report("saved-state-lost", { detail: "no copy of the saved state can be read" });
  }

  get #phase(): Phase {
    return this.#sequencer?.phase ?? "monitoring";
  }

  get #commanded(): Contactors {
    return this.#sequencer?.commanded ?? commandedIn("monitoring");
  }

  latched(): Fault[] {
    return this.#faults.latched();
  }

  /** The command goes out when it changes in a way that matters, and whenever `isCommandDue`. */
  step(
    measurements: Measurements,
    now: Instant,
    isCommandDue: boolean,
    request?: Request,
  ): readonly Envelope[] {
    const faults = this.#faults;
    this.#outbox.now = now;
    for (const restriction of this.#restrictions.takeLapsed(now.packS)) this.#outbox.lapsed(restriction);
    if (request) this.#router.take(request, now.packS);
    if (request) this.#operator.take(request, now);
    for (const vehicleRequest of this.#frames.takeVehicleRequests(now.packS))
      this.#router.followVehicle(vehicleRequest, now.packS);
    this.#resistor?.coolUntil(now);
    this.#overload.charge.follow(measurements);
    this.#overload.discharge.follow(measurements);
    this.#cellFloor.update(measurements, this.#phase);
    this.#currentDirection.update(measurements, this.#phase);
    this.#uncommissioned = this.#commissioning.obstacle(measurements.isSimulated);
    faults.update(measurements, this.#controlState(), now);

    const isUrgent = faults.active.some(({ diagnosis }) => diagnosis.reaction === "open-now");
    const incidents = this.#incidents.size;
    this.#arbiter?.decide(
      measurements,
      faults.critical(),
      isUrgent,
      this.#commissioner?.busy ?? this.#uncommissioned,
    );
    this.#commissioner?.step(measurements);
    const withdrawal = this.#arbiter?.withdrawOverdue(measurements);
    if (withdrawal) this.#openings.noteWithdrawal(withdrawal);
    this.#sequencer?.step(measurements);
    this.#frames.contactors.noteCommand(this.#commanded, this.#sequencer?.commandedS ?? 0);
    if (this.#incidents.size > incidents) faults.update(measurements, this.#controlState(), now);
    if (this.#incidents.size > 0) this.#incidents.clear();
    this.#arbiter?.answerFinished(measurements, faults.critical());
    if (this.#sequencer) this.#followOpenings(this.#sequencer, measurements, now);

    this.#limits = nextLimits(
      this.#limits,
      now.packS - this.#steppedS,
      measurements,
      this.#phase,
      faults.active,
    );
    this.#restrictedLimits = restrictedLimits(
      this.#limits,
      this.#restrictedLimits,
      now.packS - this.#steppedS,
      measurements,
      this.#restrictions.inForce,
    );
    this.#steppedS = now.packS;
    const haveRelaysChanged = this.grants.step(measurements, this.#phase, faults.active);
    return this.#publish(measurements, isCommandDue, haveRelaysChanged);
  }

  /** After a step. */
  tell(peers: Peers, measurements: Measurements): readonly Envelope[] {
    return peers.tell(
      measurements,
      this.#phase,
      this.#sequencer?.askedS === measurements.nowS,
      this.#faults.active,
    );
  }

  #followOpenings(sequencer: Sequencer, measurements: Measurements, now: Instant): void {
    const { phase } = sequencer;
    const faults = this.#faults;
    const critical = faults.critical();
    const hasLatched = faults.active.some(
      ({ fault, diagnosis }) => (fault.latched || diagnosis.holdsOpen) && fault.severity === "critical",
    );
    const trip = this.#openings.follow(phase, critical, hasLatched, now.unixS);
    if (trip) this.#incidents.set(TRIPPED, { detail: trip.reason });
    if (phase === "closing-negative") faults.clear(TRIPPED);
    const mayClose = phase === "open" && !critical && this.#uncommissioned === undefined;
    if (this.#autoClose?.isDue(mayClose && !sequencer.closeInhibit(measurements), now))
      this.#router.requestAs(AUTO_CLOSE, "close", now.packS);
  }

  #controlState(): ControlState {
    const phase = this.#phase;
    const commandEffectiveS = (this.#sequencer?.commandedS ?? 0) + commandLatencyS(this.#pack);
    return {
      phase,
      commanded: this.#commanded,
      commandEffectiveS,
      limits: this.#limits,
      restrictedLimits: this.#restrictedLimits,
      overload: this.#overload,
      cellFloorV: this.#cellFloor.voltageV,
      reversedCurrent: this.#currentDirection.reversed,
      uncommissioned: this.#uncommissioned,
      isSilent: this.#commissioner?.isSilent === true,
      incidents: this.#incidents,
    };
  }

  #publish(
    measurements: Measurements,
    isCommandDue: boolean,
    haveRelaysChanged: boolean,
  ): readonly Envelope[] {
    const phase = this.#phase;
    const published = this.#published;
    if (phase !== published.phase) this.#outbox.entered(phase);
    const events = this.#outbox.take();
    const hasChanged =
      haveRelaysChanged ||
      this.#openings.record !== this.#savedOpenings ||
      this.#restrictions.inForce !== this.#savedRestrictions ||
      this.#commissioning.saved !== this.#savedCommissioning ||
      phase !== published.phase ||
      this.#faults.active !== published.faults;
    if (!hasChanged && !isCommandDue && events.length === 0) return NOTHING;

    // The command is published first, so that saved state, status and events cannot delay it.
    const envelopes: Envelope[] = [];
    if ((hasChanged || isCommandDue) && !this.#commissioner?.isSilent) {
      this.#commandS = measurements.nowS;
      envelopes.push({ topic: "command", message: this.#command(measurements) });
    }
    if (hasChanged) envelopes.push(...this.#saveIfChanged());
    if (hasChanged || measurements.nowS - published.atS >= STATUS_PERIOD_S - this.#pack.timing.commandS / 2) {
      this.#published = { phase, faults: this.#faults.active, atS: measurements.nowS };
      envelopes.push({ topic: "supervisor", message: this.#status(measurements) });
    }
    envelopes.push(...events);
    return envelopes;
  }

  #saveIfChanged(): Envelope[] {
    const latched = this.latched();
    const heat = this.#resistor?.record;
    const restrictions = this.#restrictions.inForce;
    const commissioning = this.#commissioning.saved;
    const areRecordsSaved =
      commissioning === this.#savedCommissioning &&
      this.#openings.record === this.#savedOpenings &&
      heat === this.#savedHeat &&
      restrictions === this.#savedRestrictions;
    if (codesOf(latched) === this.#savedCodes && areRecordsSaved) return [];
    this.#savedHeat = heat;
    this.#savedCommissioning = commissioning;
    this.#savedRestrictions = restrictions;
    this.#savedOpenings = this.#openings.record;
    this.#savedCodes = codesOf(latched);
    return [
      save(
        this.#pack,
        "supervisor",
        packFaults(latched, this.#savedOpenings, heat, restrictions, commissioning),
      ),
    ];
  }

  #command({ readings }: Measurements): Command {
    const measuredS = Math.min(readings.packVoltageV.stampS, readings.currentA.stampS);
    const controlS = Math.min(readings.currentA.stampS, this.#frames.stampS);
    // While opening, the stamp leaves out the voltages. They collapse in a dead short, and stale voltages must not
    // end the wait for the fuse.
    const closedS =
      this.#phase === "opening" ? controlS : Math.min(measuredS, readings.linkVoltageV.stampS, controlS);
    return {
      packId: this.#pack.id,
      supervisorId: this.#instanceId,
      stampS: this.#sequencer ? closedS : measuredS,
      phase: this.#phase,
      contactors: this.#commanded,
      relays: this.grants.relays,
      limits: this.#restrictedLimits,
      faultNumbers: this.#faults.active.map(({ diagnosis }) => diagnosis.number),
    };
  }

  #status(measurements: Measurements): SupervisorStatus {
    const { nowS, interlockClosed } = measurements;
    const { trips, lastOpening, heldOpen } = this.#openings.record;
    return {
      packId: this.#pack.id,
      stampS: nowS,
      supervisorId: this.#instanceId,
      phase: this.#phase,
      commanded: this.#commanded,
      feedback: this.#frames.feedback(nowS),
      interlockClosed,
      limits: this.#restrictedLimits,
      relays: this.grants.relays,
      refusals: this.grants.refusals,
      faults: this.#faults.active.map(({ fault }) => fault),
      trips,
      lastOpening,
      heldOpen,
      restrictions: [...this.#restrictions.inForce],
      commissioning: this.#commissioning.saved,
      joinWait: this.#sequencer?.joinWait(measurements),
    };
  }
}

/** Differs whenever the faults have to be saved again. */
export const codesOf = (faults: readonly Fault[]): string =>
  faults.map(({ code, acknowledgement }) => [code, acknowledgement?.unixS]).join();
