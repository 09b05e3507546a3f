import type { Random } from "@cellwarden/battery/numeric";
import type { Faults } from "./part.ts";

const PULL_IN_S = 0.025;
const BOUNCE_S = 0.015;
/** From the coil's release to open contacts. */
export const RELEASE_S = 0.015;

export class Contactor {
  isClosed = false;
  /** When the contacts last parted, on the simulation's clock. */
  openedS = Number.NaN;
  readonly faults: Readonly<Record<string, string>>;
  /** For the device that reads its auxiliary contact, if one does. */
  readonly feedbackFaults: Readonly<Record<string, string>>;
  readonly #welded: string;
  readonly #stuckOpen: string;
  readonly #followsCoil: string;
  readonly #late: string;
  #isDriven = false;
  #drivenS = Number.NEGATIVE_INFINITY;

  constructor(name: string) {
    this.#welded = `${name}-welded`;
    this.#stuckOpen = `${name}-stuck-open`;
    this.#followsCoil = `${name}-feedback-follows-coil`;
    this.#late = `${name}-feedback-late`;
    this.faults = {
      [this.#welded]: `keeps the ${name} contactor closed once it has closed`,
      [this.#stuckOpen]: `keeps the ${name} contactor open`,
    };
    this.feedbackFaults = {
      [this.#followsCoil]: `makes the ${name} auxiliary contact report the coil, not the contacts`,
      [this.#late]:
        `makes the ${name} auxiliary contact read open for \`value\` seconds after the coil is driven`,
    };
  }

  drive(isDriven: boolean, nowS: number): void {
    if (isDriven !== this.#isDriven) this.#drivenS = nowS;
    this.#isDriven = isDriven;
  }

  step(nowS: number, faults: Faults): void {
    if (this.isClosed && faults.has(this.#welded)) return;
    const wasClosed = this.isClosed;
    if (faults.has(this.#stuckOpen)) this.isClosed = false;
    else if (nowS - this.#drivenS >= (this.#isDriven ? PULL_IN_S : RELEASE_S)) this.isClosed = this.#isDriven;
    if (wasClosed && !this.isClosed) this.openedS = nowS;
  }

  /** The auxiliary contact, which chatters just after closing. */
  readsClosed(nowS: number, random: Random, faults: Faults): boolean {
    if (faults.has(this.#followsCoil)) return this.#isDriven;
    if (this.#isDriven && nowS - this.#drivenS < (faults.get(this.#late)?.value ?? 0)) return false;
    const isBouncing = this.#isDriven && nowS - this.#drivenS < PULL_IN_S + BOUNCE_S;
    return this.isClosed && !(isBouncing && random.uniform() < 0.5);
  }
}
