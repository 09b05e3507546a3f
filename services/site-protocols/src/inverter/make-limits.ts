import type { InverterSettings, Pack } from "@cellwarden/config";
import type { PackValues } from "@cellwarden/view";
import { type InverterLimits, roundDown, roundUp, STEP } from "./inverter-limits.ts";

// Only about this share of a cell's resistance opposes a step at first, so a rise is dosed by it, or it overshoots.
const INSTANT_SHARE = 0.5;
// A Victron has acted on a new limit within this time. An excess that lasts longer means that its voltmeter reads low.
const ROUND_S = 4;
const TRIM_CELL_V_PER_S = 0.003;
const MAX_TRIM_CELL_V = 0.03;
// The trim is given back this many times more slowly, so that the next excess is a small one.
const RELEASE_RATIO = 30;

/** Says the limits in the way that this make of inverter obeys. */
export class MakeLimits {
  readonly #pack: Pack;
  readonly #needsSmallestStep: boolean;
  /** Whether every charge limit is said by voltage too, or else a stop of charge or of discharge. */
  readonly #byVoltage: {
    readonly derating: boolean;
    readonly chargeStop: boolean;
    readonly dischargeStop: boolean;
  };
  #excessS = 0;
  #trimV = 0;
  /** How much less has flowed lately than the limit allowed. */
  #unusedCoulombs = 0;
  #lastCeilingV: number | undefined;

  constructor(pack: Pack, { make, dialect, limitByVoltage }: InverterSettings) {
    // A Victron that feeds solar power into the grid ignores the charge current limit, 0 A included.
    const derating = limitByVoltage ?? make === "victron";
    // A Deye takes 0 A only together with the present voltage. In BYD's protocol, it and a Solis ignore both zeros.
    const ignoresZeros = dialect === "byd-hvs" && (make === "deye" || make === "solis");
    this.#pack = pack;
    // On the 48 V protocol a Sofar ignores zeros, so it gets the smallest step.
    this.#needsSmallestStep = make === "sofar" && (dialect === "pylontech" || dialect === "sma-victron");
    this.#byVoltage = {
      derating,
      chargeStop: derating || ignoresZeros || make === "deye",
      dischargeStop: ignoresZeros,
    };
  }

  /** `isTaper` says that the charge limit only eases the pack towards full, so that its mean is what matters. */
  step(
    limits: InverterLimits,
    isTaper: boolean,
    { packVoltageV, currentA }: PackValues,
    elapsedS: number,
  ): InverterLimits {
    const { chargeA, dischargeA } = limits;
    const { derating, chargeStop, dischargeStop } = this.#byVoltage;
    const { inSeries, resistanceOhm } = this.#pack.cells;
    // The pack's voltage if this current flowed. Any error in the resistance shrinks with each round.
    const voltageAt = (wantedA: number, share = 1): number | undefined =>
      packVoltageV === undefined
        ? undefined
        : packVoltageV + share * (wantedA - (currentA ?? 0)) * inSeries * resistanceOhm;
    const told = { ...limits };
    this.#trim(chargeA, currentA, elapsedS);
    const wantedA = this.#isPulseDue(chargeA, isTaper, currentA, elapsedS)
      ? this.#pack.limits.chargeCurrentA
      : chargeA;
    if (derating || (chargeStop && chargeA === 0)) {
      const atLimitV = voltageAt(wantedA, wantedA > (currentA ?? 0) ? INSTANT_SHARE : 1);
      const ceilingV = derating ? atLimitV : atLimitV && Math.min(atLimitV, packVoltageV ?? atLimitV);
      if (ceilingV !== undefined) this.#lastCeilingV = roundDown(ceilingV - this.#trimV);
      // With no voltage to go by, a Victron must not be told a low one, or it sets about emptying the battery.
      told.chargeV = Math.min(
        limits.chargeV,
        this.#lastCeilingV ?? (derating ? limits.chargeV : limits.dischargeV),
      );
    } else this.#lastCeilingV = undefined;
    if (dischargeStop && dischargeA === 0)
      told.dischargeV = Math.max(limits.dischargeV, roundUp(voltageAt(0) ?? limits.chargeV));
    if (!this.#needsSmallestStep) return told;
    return {
      ...told,
      ...(chargeA === 0 && { chargeV: STEP, chargeA: STEP }),
      dischargeA: dischargeA || STEP,
    };
  }

  // One step of the voltage limit can drive more than a tapered limit allows, and the pack would then never fill.
  // So the step is taken for one round at a time, and the current that was left unused before pays for it.
  #isPulseDue(limitA: number, isTaper: boolean, currentA: number | undefined, elapsedS: number): boolean {
    const pulseCoulombs = this.#pack.limits.chargeCurrentA * ROUND_S;
    const unused = this.#unusedCoulombs + (limitA - (currentA ?? limitA)) * elapsedS;
    this.#unusedCoulombs = isTaper && this.#excessS === 0 ? Math.min(unused, pulseCoulombs) : 0;
    return limitA > 0 && this.#unusedCoulombs >= pulseCoulombs;
  }

  #trim(limitA: number, currentA: number | undefined, elapsedS: number): void {
    if (currentA === undefined) return;
    const { inSeries, capacityAh } = this.#pack.cells;
    const stepV = TRIM_CELL_V_PER_S * inSeries * elapsedS;
    // Up to C/200 may be the sensor's offset.
    this.#excessS = currentA > limitA + capacityAh / 200 ? this.#excessS + elapsedS : 0;
    if (this.#excessS > ROUND_S) this.#trimV = Math.min(this.#trimV + stepV, MAX_TRIM_CELL_V * inSeries);
    else if (this.#excessS === 0 && limitA > 0)
      this.#trimV = Math.max(0, this.#trimV - stepV / RELEASE_RATIO);
  }
}
