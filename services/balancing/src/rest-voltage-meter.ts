import { at } from "@cellwarden/battery/numeric";

/** The last part of a rest, over which noise is averaged out. */
const AVERAGED_SHARE = 0.25;

/** Gives cell voltages only once the pack and the balancer have both been quiet for `restS`. */
export class RestVoltageMeter {
  readonly #restS: number;
  #dueS: number | undefined;
  #totalsV: number[] = [];
  #samples = 0;

  constructor(restS: number) {
    this.#restS = restS;
  }

  restart(): void {
    this.#dueS = undefined;
    this.#samples = 0;
  }

  /** Returns the rested voltages at the end of the rest, and again from time to time while it lasts. */
  add(voltagesV: readonly number[], nowS: number): number[] | undefined {
    const windowS = AVERAGED_SHARE * this.#restS;
    this.#dueS ??= nowS + this.#restS;
    if (nowS < this.#dueS - windowS) return undefined;
    this.#totalsV = voltagesV.map(
      (voltageV, cell) => voltageV + (this.#samples > 0 ? at(this.#totalsV, cell) : 0),
    );
    this.#samples++;
    if (nowS < this.#dueS) return undefined;
    const restedV = this.#totalsV.map((totalV) => totalV / this.#samples);
    this.#dueS = nowS + windowS;
    this.#samples = 0;
    return restedV;
  }
}
