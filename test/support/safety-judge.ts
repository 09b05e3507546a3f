import { keyOf } from "@cellwarden/can";
import { ActiveFaultFrames } from "@cellwarden/can/native";
import { promises } from "@cellwarden/can/profile";
import { RELEASE_S } from "@cellwarden/simulator";
import { DIAGNOSES, reactsWithinS } from "@cellwarden/supervisor";
import { judgedFramesOf } from "./judged-frames.ts";
import { IN_FLIGHT_S, StressJudge } from "./stress-judge.ts";

const CRITICAL = DIAGNOSES.filter(({ severity }) => severity === "critical");

/** Holds a rig to the promises of docs/safety.md. It watches the hardware and the bus, not the supervisor's state. */
export class Judge {
  reached = { closed: false, openedByDanger: false, heldForFuse: false };
  readonly #rig;
  readonly #maxDelayS;
  readonly #announced;
  readonly #stress;
  readonly #frames;
  readonly #heardS = new Map();
  readonly #dangers = new Map();
  #driven = { Negative: 0, Precharge: 0, Positive: 0 };
  /** With no vehicle, the faults are announced only in the commands. */
  #commandedUnder = [];
  #troubledS = Number.NEGATIVE_INFINITY;
  #linkShortedS = Number.NEGATIVE_INFINITY;
  #unstuckS = Number.NEGATIVE_INFINITY;
  #misdrivenS = Number.NEGATIVE_INFINITY;
  #deceivedS = Number.NEGATIVE_INFINITY;
  #overRatingS = Number.NEGATIVE_INFINITY;
  #falseShortS;
  /** The last false short that turned into a real one. */
  #masked = { fromS: 0, untilS: 0 };
  #wasStuck = false;
  #inrushes = 0;

  constructor(rig, maxDelayS) {
    this.#rig = rig;
    this.#maxDelayS = maxDelayS;
    this.#stress = new StressJudge(rig, (what) => this.#fail(what));
    this.#announced = rig.simulated.vehicle && new ActiveFaultFrames(rig.pack.profile);
    this.#frames = judgedFramesOf(rig.pack);
    for (const topic of ["frames.hv-sensing", "frames.thermal", "frames.supervisor"]) {
      rig.cluster.listen(topic, ({ frames }) => {
        for (const frame of frames) this.#heardS.set(keyOf(frame), frame.timeS);
      });
    }
    rig.cluster.listen("command", ({ faultNumbers }) => {
      this.#commandedUnder = faultNumbers;
    });
    rig.cluster.listen("wire.out", ({ frames }) => this.#watchCommands(frames));
  }

  note(step) {
    const { nowS } = this.#rig;
    if (step.mend) this.#dangers.clear();
    if (step.inject === "link-load" || step.inject === "link-source") this.#linkShortedS = nowS;
    if (!step.code || this.#dangers.has(step.inject)) return;
    const diagnosis = CRITICAL.find(({ code }) => code === step.code);
    this.#dangers.set(step.inject, { diagnosis, fromS: nowS, wasClosed: this.#rig.probe("connected") });
  }

  isWaiting() {
    return this.#dangers.size > 0 && this.#rig.probe("connected") && !this.#isWeldedShut();
  }

  check(areServicesDisturbed) {
    const { nowS, pack, simulated } = this.#rig;
    const { faults, circuit } = simulated.world;
    if (
      areServicesDisturbed ||
      [...faults.keys()].some((name) => /^frames-|^bus-|^device-|^bms-ignores-polls/.test(name))
    )
      this.#troubledS = nowS;
    const isStuck = faults.has("negative-stuck-open") || faults.has("positive-stuck-open");
    if (this.#wasStuck && !isStuck) this.#unstuckS = nowS;
    this.#wasStuck = isStuck;
    if (faults.has("precharge-resistor-open") && faults.has("link-sensor-stuck")) this.#deceivedS = nowS;
    // A CANopen module's outputs have no check of their own, so a flipped bit drives a coil whatever we command.
    const [corrupt, id] = [faults.get("frames-corrupt"), this.#frames.uncheckedCommandId];
    if (id && corrupt && (corrupt.index ?? id) === id) this.#misdrivenS = nowS;
    this.reached.closed ||= circuit.isConnected;
    if (this.#rig.probe("inrushes") > this.#inrushes) this.#judgeInrush();

    this.#stress.check(this.#troubleS("fast", nowS - 1) > 0);
    this.reached.heldForFuse = this.#stress.hasHeldForFuse;
    this.#followShorts();
    const forced = this.#dangers.get("forced-current");
    // This current flows only through closed contactors, so its time starts when they close.
    if (forced && !circuit.isConnected) forced.fromS = nowS;

    for (const { diagnosis, fromS, wasClosed } of this.#dangers.values()) {
      this.reached.openedByDanger ||= wasClosed && !circuit.isConnected;
      if (!circuit.isConnected || this.#isWeldedShut()) continue;
      const fuseS = this.#fuseS(fromS);
      const hardwareS = RELEASE_S + 2 * simulated.tickS;
      const boundS =
        reactsWithinS(diagnosis, pack) + fuseS + hardwareS + this.#troubleS(diagnosis.source, fromS);
      if (nowS - fromS > boundS) this.#fail(`${diagnosis.code} did not open the pack within ${boundS} s`);
    }
  }

  #followShorts() {
    const { nowS, pack, simulated } = this.#rig;
    const { faults, circuit } = simulated.world;
    const isOverRating = (currentA) => Math.abs(currentA) > pack.contactors.breakCurrentA;
    const readsOverRating = isOverRating(
      circuit.currentA + (faults.get("current-sensor-offset")?.value ?? 0),
    );
    if (readsOverRating) this.#overRatingS = nowS;
    if (readsOverRating && !isOverRating(circuit.currentA)) this.#falseShortS ??= nowS;
    else {
      if (readsOverRating && this.#falseShortS !== undefined)
        this.#masked = { fromS: this.#falseShortS, untilS: nowS };
      this.#falseShortS = undefined;
    }
  }

  /** What the manual adds above the break rating. A real short gets its whole wait, even after part of a false one's. */
  #fuseS(sinceS) {
    const { fuseWaitS } = this.#rig.pack.contactors;
    if (this.#overRatingS < sinceS) return 0;
    const { fromS, untilS } = this.#masked;
    return fuseWaitS + Math.min(fuseWaitS, Math.max(0, untilS - Math.max(fromS, sinceS)));
  }

  // Four things are beyond any supervisor: a link that is pulled away while the contactor is already moving, a
  // contactor that drops out and pulls in again by itself, an open resistor together with a lying link sensor, which
  // looks just like a link that is still charged, and the first closing onto a weld that no auxiliary contact shows.
  #judgeInrush() {
    const { nowS } = this.#rig;
    this.#inrushes++;
    const isInFlight = (sinceS) => nowS - sinceS <= IN_FLIGHT_S + this.#troubleS("fast", sinceS);
    const wasInFlight = [this.#linkShortedS, this.#deceivedS, this.#misdrivenS].some(
      (atS) => Number.isFinite(atS) && isInFlight(atS),
    );
    const { faults } = this.#rig.simulated.world;
    const isHidden =
      faults.has("positive-feedback-follows-coil") || !promises(this.#rig.pack.profile, "positiveClosed");
    if (faults.has("positive-welded") && isHidden) return;
    if (!wasInFlight && nowS !== this.#unstuckS) this.#fail("a main contactor closed onto an uncharged link");
  }

  /** What the manual adds to a reaction time while frames or services are failing too. */
  #troubleS(source, sinceS) {
    const { staleS, leaseS } = this.#rig.pack.timing;
    if (this.#troubledS < sinceS - this.#maxDelayS) return 0;
    return 2 * (staleS[source] ?? staleS.fast) + leaseS + 2 * this.#maxDelayS;
  }

  #isWeldedShut() {
    const { faults } = this.#rig.simulated.world;
    return faults.has("negative-welded") && faults.has("positive-welded");
  }

  #watchCommands(frames) {
    for (const frame of frames) this.#announced?.receive(frame);
    for (const driven of frames.flatMap((frame) => this.#frames.drivenBy(frame) ?? [])) {
      const closes = Object.keys(driven).some((name) => driven[name] > this.#driven[name]);
      this.#driven = driven;
      if (closes) this.#judgeClosing();
    }
  }

  #judgeClosing() {
    const { nowS, pack } = this.#rig;
    const critical = CRITICAL.find(
      ({ number }) => this.#announced?.active.has(number) ?? this.#commandedUnder.includes(number),
    );
    if (critical) this.#fail(`a contactor was closed under ${critical.code}`);
    for (const { ids, source } of this.#frames.inputs) {
      const ageS = nowS - Math.max(...ids.map((id) => this.#heardS.get(id) ?? Number.NEGATIVE_INFINITY));
      const limitS = pack.timing.staleS[source] + pack.timing.commandS + 1e-6;
      if (ageS > limitS) this.#fail(`a contactor was closed with frame ${ids} ${ageS} s old`);
    }
  }

  #fail(what) {
    const raised = this.#rig.raised.map(({ code, stampS }) => `${code} at ${stampS.toFixed(2)}`);
    throw new Error(`At ${this.#rig.nowS.toFixed(2)} s ${what}. Raised: ${raised.join(", ")}`);
  }
}
