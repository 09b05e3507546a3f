import type { ContactorSettings, Pack } from "@cellwarden/config";
import { CommissioningProgress, type NextCheck, type Request } from "@cellwarden/proto";
import type { Arbiter } from "../arbiter.ts";
import type { FaultMonitor } from "../fault-monitor.ts";
import type { Measurements } from "../measurements.ts";
import type { Openings } from "../openings.ts";
import type { Outbox } from "../outbox.ts";
import type { Sequencer } from "../sequencer.ts";
import { type Bench, CheckFailed, type Steps } from "./bench.ts";
import { type Check, checksOf } from "./checks.ts";
import { type CommissioningRecord, hardwareSettings } from "./record.ts";

/** The requester of the stop that a check makes itself. */
export const COMMISSIONING = "commissioning";

/** The parts of the supervisor that a check works through. */
export interface Controls {
  readonly pack: Pack;
  readonly settings: ContactorSettings;
  readonly sequencer: Sequencer;
  readonly arbiter: Arbiter;
  readonly faults: FaultMonitor;
  readonly openings: Openings;
  readonly outbox: Outbox;
  stop(): void;
  commandS(): number;
}

interface Running {
  readonly request: Request;
  readonly check: Check;
  /** These two exist from the check's first step. */
  bench?: Bench;
  steps?: Steps<string>;
}

/** Runs the checks of an installation, one for each request and only in order, and records it when all have passed. */
export class Commissioner {
  readonly #controls: Controls;
  readonly #record: CommissioningRecord;
  readonly #checks: readonly Check[];
  /** The checks that have yet to pass. Empty unless a commissioning has begun and none has failed. */
  #remaining: Check[] = [];
  #running: Running | undefined;
  #isSimulated = false;

  constructor(controls: Controls, record: CommissioningRecord) {
    this.#controls = controls;
    this.#record = record;
    this.#checks = checksOf(controls.pack);
  }

  /** Why nobody else may close now. */
  get busy(): string | undefined {
    return this.#running && `the commissioning check ${this.#running.check.name} is under way`;
  }

  /** Whether commands are being withheld. Anything that opens the contactors ends that. */
  get isSilent(): boolean {
    return this.#running?.bench?.isSilent === true && this.#controls.sequencer.phase === "commissioning";
  }

  /** A request without a check begins anew. */
  take(request: Request): void {
    const refusal = this.#refusal(request);
    const [check] = this.#remaining;
    if (refusal) this.#controls.outbox.answer(request, "refused", refusal);
    else if (request.check === undefined || !check) this.#begin(request);
    else if (request.skipCheck) this.#pass(request, check, "skipped by the installer");
    else {
      if (check.instruction) this.#record.withdraw();
      this.#running = { request, check };
    }
  }

  /** For an open or a stop that someone else asks for, which the arbiter carries out. */
  cancel(reason: string): void {
    if (this.#running) this.#fail(this.#running.request, reason);
  }

  /** After the arbiter has decided, and before the sequencer's step. */
  step(measurements: Measurements): void {
    const { sequencer, faults, outbox } = this.#controls;
    const running = this.#running;
    // What was checked before the pack went into service says nothing of it now.
    if (sequencer.phase === "closed" && this.#remaining.length > 0) this.#remaining = [];
    if (!running) return;
    const bench = running.bench ?? this.#benchAt(measurements);
    running.bench = Object.assign(bench, { measurements, critical: faults.critical() });
    running.steps ??= running.check.run(bench);
    this.#isSimulated = measurements.isSimulated === true;
    try {
      const { done, value } = running.steps.next();
      if (!done) return;
      this.#pass(running.request, running.check, value);
    } catch (error) {
      if (!(error instanceof CheckFailed)) throw error;
      if (this.isSilent)
        this.#record.make(running.request.requester, outbox.now.unixS, this.#isSimulated, error.message);
      this.#fail(running.request, error.message);
    }
    // A fault that the check did not bring about is a trip like any other.
    if (!faults.critical()) this.#holdOpen(running.request);
    sequencer.open(measurements.nowS, true);
  }

  #benchAt(measurements: Measurements): Bench {
    const { pack, settings, sequencer, arbiter, faults, stop, commandS } = this.#controls;
    const bench: Bench = {
      pack,
      settings,
      sequencer,
      measurements,
      critical: undefined,
      expected: undefined,
      isSilent: false,
      stop,
      commandS,
      inhibit: () =>
        arbiter.heldOpen(bench.measurements.nowS) ??
        (bench.measurements.bank?.onLink.length ? "another string is on the link" : undefined) ??
        sequencer.askToClose(bench.measurements),
      clear: (code) => faults.clear(code).length === 0,
    };
    return bench;
  }

  #refusal({ check, skipCheck }: Request): string | undefined {
    const [next] = this.#remaining;
    if (this.busy) return this.busy;
    if (this.#controls.sequencer.phase !== "open") return "open the contactors first";
    if (check === undefined) return undefined;
    if (!next) return "no commissioning is under way; begin again";
    if (check !== next.name) return `the next check is ${next.name}`;
    return skipCheck && !next.maySkip ? `${check} cannot be skipped` : undefined;
  }

  /** Also keeps a pack that closes by itself from doing so between two checks. */
  #holdOpen(request: Request): void {
    this.#controls.openings.noteRequest(request);
  }

  #begin(request: Request): void {
    const { pack, outbox } = this.#controls;
    this.#remaining = this.#checks.filter(({ obstacle }) => !obstacle);
    this.#holdOpen(request);
    const notChecked = this.#checks.flatMap(({ title, obstacle }) =>
      obstacle ? `${title}: ${obstacle}` : [],
    );
    const progress = { settings: hardwareSettings(pack), notChecked, next: this.#next() };
    outbox.answer(request, "done", "commissioning begins", CommissioningProgress.create(progress));
  }

  #next(): NextCheck | undefined {
    const [check] = this.#remaining;
    if (!check) return undefined;
    const { name, title, instruction = "", maySkip = false } = check;
    return { name, title, instruction, maySkip };
  }

  #pass(request: Request, { question }: Check, detail: string): void {
    const { outbox } = this.#controls;
    this.#running = undefined;
    this.#remaining.shift();
    const next = this.#next();
    const record = next
      ? undefined
      : this.#record.make(request.requester, outbox.now.unixS, this.#isSimulated);
    outbox.answer(request, "done", detail, CommissioningProgress.create({ question, next, record }));
  }

  #fail(request: Request, reason: string): void {
    this.#running = undefined;
    this.#remaining = [];
    this.#controls.outbox.answer(request, "failed", reason);
  }
}
