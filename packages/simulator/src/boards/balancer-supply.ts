const WAKE_PULSE_S = 0.1;

/** The balancer board's supply: a start pulse wakes it, and it stays on until it is released or its lease lapses. */
export class BalancerSupply {
  isAwake = false;
  readonly #leaseS: number;
  #wakeSinceS: number | undefined;
  #heldUntilS = Number.NEGATIVE_INFINITY;

  constructor(leaseS: number) {
    this.#leaseS = leaseS;
  }

  command(wake: boolean, hold: boolean, nowS: number): void {
    this.#wakeSinceS = wake ? (this.#wakeSinceS ?? nowS) : undefined;
    this.#heldUntilS = hold ? nowS + this.#leaseS : Number.NEGATIVE_INFINITY;
  }

  step(isSupplied: boolean, nowS: number): void {
    if (!isSupplied || nowS > this.#heldUntilS) {
      this.isAwake = false;
      this.#wakeSinceS = undefined;
    } else if (nowS - (this.#wakeSinceS ?? nowS) >= WAKE_PULSE_S) this.isAwake = true;
  }
}
