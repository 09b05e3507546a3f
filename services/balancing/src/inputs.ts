import { clamp } from "@cellwarden/battery/numeric";
import type { Pack } from "@cellwarden/config";
import {
  type CellState,
  type Reading,
  type SocState,
  type SupervisorStatus,
  type ThermalState,
  trusted,
} from "@cellwarden/proto";

/** The pack's latest valid measurements. */
export interface PackSample {
  /** Less what the pack's current drops across a cell's resistance. */
  readonly voltagesV: readonly number[];
  readonly currentA: number;
  /** The share of the current limit that the temperatures allow. */
  readonly share: number;
}

/** The current falls to nothing over this span, towards the limits for charging. */
const DERATING_SPAN_K = 10;

/** The latest message of each service that balancing depends on. */
export class Inputs {
  cells: CellState | undefined;
  thermal: ThermalState | undefined;
  soc: SocState | undefined;
  supervisor: SupervisorStatus | undefined;
  readonly #pack: Pack;

  constructor(pack: Pack) {
    this.#pack = pack;
  }

  /** Undefined unless every cell, the current and the temperatures are valid and fresh. */
  sample(nowS: number): PackSample | undefined {
    const { cells, limits, balancing, timing } = this.#pack;
    const state = this.#fresh(this.cells, nowS);
    const thermal = this.#fresh(this.thermal, nowS, timing.staleS.temperatures);
    const [currentA, minC, maxC] = [state?.currentA, thermal?.minC, thermal?.maxC].map(trusted);
    if (currentA === undefined || minC === undefined || maxC === undefined) return undefined;
    const voltagesV = state?.voltagesV.map(trusted).filter((voltageV) => voltageV !== undefined) ?? [];
    if (voltagesV.length !== cells.inSeries) return undefined;
    // A shunt charges nothing, so the cold does not limit it.
    const coldMarginK = balancing.hardware === "shunt" ? Number.POSITIVE_INFINITY : minC - limits.chargeMinC;
    return {
      voltagesV: voltagesV.map((voltageV) => voltageV - currentA * cells.resistanceOhm),
      currentA,
      share: clamp(Math.min(limits.chargeMaxC - maxC, coldMarginK) / DERATING_SPAN_K, 0, 1),
    };
  }

  /** The estimator's charge of each cell; empty when it is not heard. */
  estimatedPercent(nowS: number): readonly Reading[] {
    return this.#fresh(this.soc, nowS)?.cellSocPercent ?? [];
  }

  /** Why the supervisor does not grant the balancer; undefined while it does. */
  refusal(nowS: number): string | undefined {
    const status = this.#fresh(this.supervisor, nowS);
    if (!status) return "the supervisor is not heard";
    if (status.relays.balancer) return undefined;
    const refusal = status.refusals.find(({ relay }) => relay === "balancer");
    return refusal ? `the supervisor refuses: ${refusal.reason}` : "waiting for the supervisor's grant";
  }

  #fresh<T extends { stampS: number }>(message: T | undefined, nowS: number, staleS = 0): T | undefined {
    const maxAgeS = Math.max(staleS, this.#pack.timing.serviceLostS);
    return message && nowS - message.stampS <= maxAgeS ? message : undefined;
  }
}
