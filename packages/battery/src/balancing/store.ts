/** A capacitor, or a cell at rest. */
export interface Store {
  readonly voltageV: number;
  /** Charge for each volt, at the present charge. */
  readonly capacitanceF: number;
  /** How much charge may move before `capacitanceF` has to be read again. */
  readonly linearRangeC: number;
  readonly energyJ: number;
  add(chargeC: number): void;
}

export class Capacitor implements Store {
  readonly linearRangeC = Number.POSITIVE_INFINITY;
  readonly capacitanceF: number;
  voltageV: number;

  constructor(capacitanceF: number, voltageV: number) {
    this.capacitanceF = capacitanceF;
    this.voltageV = voltageV;
  }

  get energyJ(): number {
    return (this.capacitanceF * this.voltageV ** 2) / 2;
  }

  add(chargeC: number): void {
    this.voltageV += chargeC / this.capacitanceF;
  }
}
