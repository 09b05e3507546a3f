/** A capacitor, or a cell at rest. */
export interface EnergyStore {
  readonly voltageV: number;
  /** The differential capacitance dQ/dV, at the present charge. */
  readonly capacitanceF: number;
  /** How much charge may move before `capacitanceF` has to be read again. */
  readonly linearRangeCoulombs: number;
  readonly energyJ: number;
  add(coulombs: number): void;
}

export class Capacitor implements EnergyStore {
  readonly linearRangeCoulombs = Number.POSITIVE_INFINITY;
  readonly capacitanceF: number;
  voltageV: number;

  constructor(capacitanceF: number, voltageV: number) {
    this.capacitanceF = capacitanceF;
    this.voltageV = voltageV;
  }

  get energyJ(): number {
    return (this.capacitanceF * this.voltageV ** 2) / 2;
  }

  add(coulombs: number): void {
    this.voltageV += coulombs / this.capacitanceF;
  }
}
