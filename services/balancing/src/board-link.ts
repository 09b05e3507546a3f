import type { CanFrame } from "@cellwarden/can";
import { BalancerFrames } from "@cellwarden/can/native";
import { boardProfile, type Pack } from "@cellwarden/config";
import type { Finding } from "@cellwarden/proto";

/** Wakes, commands and shuts down the balancer board, and compares what it reports with what it was told. */
export class BoardLink {
  readonly #frames = new BalancerFrames(boardProfile(BalancerFrames.PROFILE));
  readonly #timeoutS: number;
  readonly #conducts: boolean[];
  /** Since when each channel has been reported otherwise than it is commanded. */
  readonly #differsSinceS = new Map<number, number>();
  #duties: readonly number[];
  #lastStatusS = Number.NEGATIVE_INFINITY;

  constructor(pack: Pack, channels: number) {
    this.#timeoutS = pack.timing.serviceLostS;
    this.#conducts = Array.from({ length: channels }, () => false);
    this.#duties = this.#conducts.map(() => 0);
  }

  receive(frame: CanFrame): void {
    if (this.#frames.readStatus(frame, this.#conducts)) this.#lastStatusS = frame.timeS;
  }

  /** The duty ratio at which each channel is known to run: commanded, and reported to conduct. */
  runningDuties(nowS: number): number[] {
    return this.#duties.map((duty, channel) => (this.#isConducting(channel, nowS) ? duty : 0));
  }

  /** True as soon as a channel is commanded, since the voltages move before the board reports it. */
  isActive(nowS: number): boolean {
    return this.#duties.some((duty, channel) => duty > 0 || this.#isConducting(channel, nowS));
  }

  /** The frames for this tick. With nothing to do, a board that is awake is shut down, and then the bus is left alone. */
  command(duties: readonly number[], nowS: number): CanFrame[] {
    const wasWanted = this.#duties.some((duty) => duty > 0);
    this.#duties = duties.map(BalancerFrames.roundDuty);
    for (const [channel, duty] of this.#duties.entries()) {
      if (duty > 0 === this.#isConducting(channel, nowS)) this.#differsSinceS.delete(channel);
      else if (!this.#differsSinceS.has(channel)) this.#differsSinceS.set(channel, nowS);
    }
    const isAwake = this.#isAwake(nowS);
    if (this.#duties.every((duty) => duty === 0))
      return isAwake || wasWanted ? [this.#frames.power.write({ Wake: false, Hold: false }, nowS)] : [];
    // The pulse lasts until the board answers, which is at least a tick and so more than its 100 ms.
    const power = this.#frames.power.write({ Wake: !isAwake, Hold: true }, nowS);
    return [power, ...this.#frames.writeDuties(this.#duties, nowS)];
  }

  findings(nowS: number): Finding[] {
    const late = [...this.#differsSinceS].flatMap(([channel, sinceS]) =>
      nowS - sinceS > this.#timeoutS ? channel : [],
    );
    const stuck = late.find((channel) => this.#duties[channel] === 0);
    const dead = late.find((channel) => this.#duties[channel] !== 0);
    const findings: Finding[] = [];
    if (stuck !== undefined)
      findings.push({
        code: "balancer-stuck-on",
        detail: `channel ${stuck} conducts although it is off`,
        index: stuck,
      });
    if (dead !== undefined && this.#isAwake(nowS))
      findings.push({ code: "balancer-no-effect", detail: `channel ${dead} draws no current`, index: dead });
    else if (dead !== undefined)
      findings.push({ code: "balancer-no-effect", detail: "the board does not answer" });
    return findings;
  }

  #isAwake(nowS: number): boolean {
    return nowS - this.#lastStatusS <= this.#timeoutS / 3;
  }

  #isConducting(channel: number, nowS: number): boolean {
    return this.#isAwake(nowS) && this.#conducts[channel] === true;
  }
}
