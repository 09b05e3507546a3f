import { flowThresholdA, type Pack } from "@cellwarden/config";
import { type HvState, Throughput, trusted } from "@cellwarden/proto";

/** A good sensor's offset, as a share of the current that it is sized for. */
const DEADBAND_SHARE = 5e-4;
/** A watched pack works on while its data drops out. A controlled one opens, so nothing is assumed for it. */
const BRIDGED_S = 300;

interface Sample {
  readonly stampS: number;
  readonly currentA: number;
  readonly powerW: number;
}

/** Integrates current and power, each direction apart. */
export class FlowMeter {
  /** With every contactor open, a small current can only be the sensor's offset. */
  isDisconnected = false;
  readonly #pack: Pack;
  readonly #deadbandA: { readonly connected: number; readonly disconnected: number };
  readonly #longestStepS: number;
  #last: Sample | undefined;
  #voltageV: number | undefined;
  #flowed = Throughput.create();

  constructor(pack: Pack) {
    const { chargeCurrentA, dischargeCurrentA } = pack.limits;
    const connected = pack.lifetime.deadbandA ?? DEADBAND_SHARE * Math.max(chargeCurrentA, dischargeCurrentA);
    this.#pack = pack;
    this.#longestStepS = Math.max(pack.timing.staleS.fast, pack.mode === "monitor" ? BRIDGED_S : 0);
    this.#deadbandA = { connected, disconnected: Math.max(connected, flowThresholdA(pack)) };
  }

  add(hv: HvState): void {
    const measuredA = trusted(hv.currentA);
    const { stampS } = hv.currentA;
    const last = this.#last;
    if (measuredA === undefined || !Number.isFinite(measuredA) || stampS === last?.stampS) return;
    const deadbandA = this.isDisconnected ? this.#deadbandA.disconnected : this.#deadbandA.connected;
    const currentA = Math.abs(measuredA) > deadbandA ? measuredA : 0;
    const powerW = currentA * this.#voltageOf(hv);
    this.#last = { stampS, currentA, powerW };
    const stepS = stampS - (last?.stampS ?? stampS);
    if (!last || stepS < 0 || stepS > this.#longestStepS) return;
    // Each sample keeps its own direction. Netting two that differ would lose a part of both totals.
    const halfH = stepS / 7200;
    const flowed = this.#flowed;
    flowed.chargeInAh += (Math.max(0, last.currentA) + Math.max(0, currentA)) * halfH;
    flowed.chargeOutAh += (Math.max(0, -last.currentA) + Math.max(0, -currentA)) * halfH;
    flowed.energyInWh += (Math.max(0, last.powerW) + Math.max(0, powerW)) * halfH;
    flowed.energyOutWh += (Math.max(0, -last.powerW) + Math.max(0, -powerW)) * halfH;
    flowed.countedS += stepS;
  }

  /** What has flowed since the last call. */
  take(): Throughput {
    const flowed = this.#flowed;
    this.#flowed = Throughput.create();
    return flowed;
  }

  /** A lost voltage must not stop the count, so the cells stand in for it, and then the last that was known. */
  #voltageOf({ packVoltageV, cellMinV, cellMaxV }: HvState): number {
    const meanCellV = ((trusted(cellMinV) ?? Number.NaN) + (trusted(cellMaxV) ?? Number.NaN)) / 2;
    const voltageV = trusted(packVoltageV) ?? meanCellV * this.#pack.cells.inSeries;
    if (Number.isFinite(voltageV) && voltageV > 0) this.#voltageV = voltageV;
    return this.#voltageV ?? 0;
  }
}
