/** Everything between one pole and the chassis. */
export interface PoleToChassis {
  readonly siemens: number;
  readonly farads: number;
}

/** The chassis floats between the poles, held by leaks, legs and Y capacitors. */
export class Chassis {
  /** From the chassis up to the positive pole. */
  positiveV = 0;
  /** From the negative pole up to the chassis. */
  negativeV = 0;

  step(packV: number, positive: PoleToChassis, negative: PoleToChassis, elapsedS: number): void {
    const [siemens, farads] = [positive.siemens + negative.siemens, positive.farads + negative.farads];
    const settledV = (packV * negative.siemens) / siemens;
    // A change of pack voltage divides between the capacitors first, and then leaks away to the settled share.
    const capacitiveStepV = ((packV - this.positiveV - this.negativeV) * negative.farads) / farads;
    const transientV =
      (this.positiveV + capacitiveStepV - settledV) * Math.exp((-elapsedS * siemens) / farads);
    this.positiveV = settledV + (farads > 0 ? transientV : 0);
    this.negativeV = packV - this.positiveV;
  }
}
