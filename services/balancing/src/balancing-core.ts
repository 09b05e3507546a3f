import { type Balancer, balancerFlow, balancerOf, dutyWithin } from "@cellwarden/battery/balancing";
import { at } from "@cellwarden/battery/numeric";
import type { Pack } from "@cellwarden/config";
import { type Envelope, type Finding, Relays, type Topic, UNKNOWN } from "@cellwarden/proto";
import { type Core, type CoreContext, type Instant, NOTHING, save } from "@cellwarden/runtime";
import { BoardLink } from "./board-link.ts";
import { ageHistory, type History, restoreHistory, selfDischargeFindings } from "./history.ts";
import { Inputs, type PackSample } from "./inputs.ts";
import { Planner } from "./planner.ts";
import { RestVoltageMeter } from "./rest-voltage-meter.ts";

/** Once the pack current has moved this share of the capacity, the cells' gaps cannot be compared with earlier ones. */
const COMPARABLE_CHARGE = 0.01;
/** Below this share of the current limit, a duty ratio is lost in its rounding. */
const MIN_SHARE = 0.05;
const SAVE_PERIOD_S = 600;

/** Rests, measures, runs the balancer under the supervisor's grant, and rests again. */
export class BalancingCore implements Core {
  readonly subscriptions: readonly Topic[] = ["cells", "thermal", "soc", "supervisor", "frames.balancing"];
  readonly tickS: number;
  readonly #pack: Pack;
  readonly #balancer: Balancer;
  readonly #inputs: Inputs;
  readonly #board: BoardLink;
  readonly #meter: RestVoltageMeter;
  readonly #history: History;
  readonly #planner: Planner;
  #ineffective: { readonly finding: Finding; readonly untilS: number } | undefined;
  #passedAh = 0;
  #tickedS: number;
  #saved: { readonly atS: number; readonly unfinished: boolean };

  constructor({ pack, saved, startedAt }: CoreContext) {
    this.tickS = pack.timing.serviceLostS / 6;
    this.#pack = pack;
    this.#balancer = balancerOf(pack);
    this.#inputs = new Inputs(pack);
    this.#board = new BoardLink(pack, this.#balancer.channels);
    this.#meter = new RestVoltageMeter(pack.balancing.restS);
    this.#history = restoreHistory(saved.state);
    this.#planner = new Planner(pack, this.#balancer, this.#history);
    this.#tickedS = startedAt.packS;
    this.#saved = { atS: startedAt.packS, unfinished: this.#history.unfinished };
  }

  receive({ topic, message }: Envelope): readonly Envelope[] {
    if (topic === "cells") this.#inputs.cells = message;
    else if (topic === "thermal") this.#inputs.thermal = message;
    else if (topic === "soc") this.#inputs.soc = message;
    else if (topic === "supervisor") this.#inputs.supervisor = message;
    else if (topic === "frames.balancing") for (const frame of message.frames) this.#board.receive(frame);
    return NOTHING;
  }

  tick({ packS: nowS }: Instant): readonly Envelope[] {
    const elapsedS = nowS - this.#tickedS;
    this.#tickedS = nowS;
    ageHistory(this.#history, elapsedS);
    // After a silence the board has shut down, and the pack may have done anything.
    const sample = elapsedS > this.#pack.timing.serviceLostS ? undefined : this.#inputs.sample(nowS);
    const activeCells = sample ? this.#integrateRun(sample, elapsedS, nowS) : [];
    const inhibitReason =
      this.#measure(sample, nowS) ??
      (sample && sample.share < MIN_SHARE ? "the cells are too hot or too cold" : undefined);

    const wanted = Array.from(
      { length: this.#balancer.channels },
      (_, channel) => !inhibitReason && this.#planner.wants(channel),
    );
    const isWanted = wanted.includes(true);
    const refusal = isWanted ? this.#inputs.refusal(nowS) : undefined;
    const duties = wanted.map((wants, channel) =>
      wants && sample && !refusal ? dutyWithin(this.#balancer, channel, sample.voltagesV, sample.share) : 0,
    );
    const frames = this.#board.command(duties, nowS);

    const packId = this.#pack.id;
    const running = this.#board.runningDuties(nowS).some((duty) => duty > 0);
    const doing = running ? "levelling the cells" : "waking the balancer";
    const state = {
      packId,
      stampS: nowS,
      running,
      reason: inhibitReason ?? refusal ?? (isWanted ? doing : this.#planner.reason),
      spreadV: this.#planner.spreadV,
      energyMovedJ: this.#history.energyMovedJ,
      energyLostJ: this.#history.energyLostJ,
      timeToFinishS: sample ? this.#planner.timeToFinishS(sample.share) : UNKNOWN,
      activeCells: running ? activeCells : [],
      findings: this.#findings(nowS),
    };
    const out: Envelope[] = [
      {
        topic: "demand.balancing",
        message: { packId, stampS: nowS, relays: Relays.create({ balancer: isWanted }) },
      },
      { topic: "balancing", message: state },
    ];
    if (frames.length > 0) out.unshift({ topic: "transmit.balancing", message: { packId, frames } });
    return [...out, ...this.#saveIfDue(nowS)];
  }

  /** Adds up, by the model, what the balancer has done since the last tick. Returns the cells that were fed or bled. */
  #integrateRun({ voltagesV, currentA, share }: PackSample, elapsedS: number, nowS: number): number[] {
    this.#passedAh += (Math.abs(currentA) * elapsedS) / 3600;
    if (this.#passedAh > COMPARABLE_CHARGE * this.#pack.cells.capacityAh) {
      this.#planner.effectiveness.reset();
      this.#passedAh = 0;
    }
    const duties = this.#board.runningDuties(nowS);
    if (duties.every((duty) => duty === 0)) return [];
    for (const [channel, duty] of duties.entries())
      if (duty > 0) this.#planner.addRunTime(channel, elapsedS, share);
    const flow = balancerFlow(
      this.#balancer,
      duties,
      voltagesV.map((voltageV) => ({ voltageV, resistanceOhm: 0 })),
    );
    this.#history.energyLostJ += (flow.diodeLossW + flow.resistiveLossW) * elapsedS;
    for (const [cell, cellA] of flow.currentsA.entries())
      this.#history.energyMovedJ += Math.max(0, cellA) * at(voltagesV, cell) * elapsedS;
    const sign = this.#balancer.kind === "shunt" ? -1 : 1;
    return flow.currentsA.flatMap((cellA, cell) => (sign * cellA > 0 ? cell : []));
  }

  /** Plans anew whenever a rest is complete. Returns what keeps the pack from resting. */
  #measure(sample: PackSample | undefined, nowS: number): string | undefined {
    const { balancing, cells, timing } = this.#pack;
    if (!sample || Math.abs(sample.currentA) > (balancing.restCurrentA ?? cells.capacityAh / 30)) {
      this.#meter.restart();
      this.#planner.interrupt();
      return sample ? "the pack is under load" : "the data is not fresh";
    }
    if (this.#board.isActive(nowS)) this.#meter.restart();
    const restedV = this.#meter.add(sample.voltagesV, nowS);
    const finding = restedV && this.#planner.plan(restedV, this.#inputs.estimatedPercent(nowS), nowS);
    // The supervisor latches it, so it is shown only until that has surely happened.
    if (finding) this.#ineffective = { finding, untilS: nowS + timing.serviceLostS };
    return undefined;
  }

  #findings(nowS: number): Finding[] {
    const ineffective =
      this.#ineffective && nowS <= this.#ineffective.untilS ? [this.#ineffective.finding] : [];
    return [...this.#board.findings(nowS), ...ineffective, ...selfDischargeFindings(this.#history)];
  }

  #saveIfDue(nowS: number): readonly Envelope[] {
    const { unfinished, laggard } = this.#history;
    const isChanging = unfinished || laggard !== undefined;
    if (unfinished === this.#saved.unfinished && !(isChanging && nowS - this.#saved.atS >= SAVE_PERIOD_S))
      return NOTHING;
    this.#saved = { atS: nowS, unfinished };
    return [save(this.#pack, "balancing", this.#history)];
  }
}
