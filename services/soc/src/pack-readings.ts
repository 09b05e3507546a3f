import { clamp } from "@cellwarden/battery/numeric";
import type { Estimate } from "@cellwarden/battery/soc";
import type { Pack } from "@cellwarden/config";
import { type Reading, type SocState, UNKNOWN, valid } from "@cellwarden/proto";
import type { CellSpread } from "./cell-spread.ts";
import type { PackModel } from "./pack-model.ts";

export type SocReadings = Omit<SocState, "packId" | "stampS" | "findings">;

export interface GaugeState {
  readonly stampS: number;
  readonly estimate: Estimate;
  readonly deltas: CellSpread["deltas"];
  readonly hasEachCell: boolean;
  readonly knowsHealth: boolean;
  readonly coldestC: number;
  /** The mean of the last minutes. */
  readonly recentA: number;
  readonly resistanceOhm: number;
}

/** Usable charge is stated at the recent load, and at least at the rate at which capacity is usually rated. */
const RATED_C_RATE = { lithium: 0.2, leadAcid: 0.05 };
const IDLE_C_RATE = 0.01;

/** The paper's methods do not estimate capacity, so their relative charge is the same as their charge. */
export const relativeSocOf = ({ relativeSoc, soc }: Estimate): number => relativeSoc ?? soc;
export const relativeSocSigmaOf = ({ relativeSocSigma, sigma }: Estimate): number =>
  relativeSocSigma ?? sigma;

/** The weakest cell ends a discharge, and the strongest a charge. */
export function packReadings(
  pack: Pack,
  { curve, cellsPerModel, model }: PackModel,
  state: GaugeState,
): SocReadings {
  const { stampS, estimate, deltas, knowsHealth } = state;
  const { capacityAh: ratedAh, inSeries, chemistry } = pack.cells;
  const { health = 1, healthSigma = 0, offsetCRate } = estimate;
  const [relativeSoc, sigma] = [relativeSocOf(estimate), relativeSocSigmaOf(estimate)];
  const deltaSocs = deltas.map((delta) => delta.relativeSoc);
  const weakest = clamp(relativeSoc + Math.min(0, ...deltaSocs), 0, 1);
  const room = 1 - clamp(relativeSoc + Math.max(0, ...deltaSocs), 0, 1);
  const capacityAh = health * ratedAh;
  const recentA = state.recentA - (offsetCRate ?? 0) * ratedAh;
  const cRate = Math.max(
    -recentA / ratedAh,
    chemistry === "lead-acid" ? RATED_C_RATE.leadAcid : RATED_C_RATE.lithium,
  );
  // The paper's corrected method has taken the cold into account already.
  const temperatureC = model.method === "kawamura-temperature" ? 25 : state.coldestC;
  const { share, meanV } = curve.discharge(
    weakest,
    temperatureC,
    cRate,
    pack.limits.cellEmptyV * cellsPerModel,
  );
  const usableAh = share * capacityAh;
  const boundAh = 3 * Math.hypot(sigma * capacityAh, share * healthSigma * ratedAh);
  const packV = (meanV / cellsPerModel) * inSeries;
  const reading = (value: number, isKnown: boolean, bound?: number): Reading =>
    isKnown && Number.isFinite(value) ? valid(value, stampS, bound) : UNKNOWN;
  return {
    socPercent: valid(weakest > 0 ? (100 * weakest) / (weakest + room) : 0, stampS, 300 * sigma),
    cellSocPercent: (state.hasEachCell ? deltas : []).map((delta) =>
      valid(
        100 * clamp(relativeSoc + delta.relativeSoc, 0, 1),
        stampS,
        300 * Math.sqrt(sigma ** 2 + delta.variance),
      ),
    ),
    usableAh: valid(usableAh, stampS, boundAh),
    usableWh: valid(usableAh * packV, stampS, boundAh * packV),
    timeToEmptyS: reading((3600 * usableAh) / -recentA, recentA < -IDLE_C_RATE * ratedAh),
    timeToFullS: reading((3600 * room * capacityAh) / recentA, recentA > IDLE_C_RATE * ratedAh),
    capacityAh: reading(capacityAh, knowsHealth, 3 * healthSigma * ratedAh),
    healthPercent: reading(100 * health, knowsHealth, 300 * healthSigma),
    currentOffsetA: reading((offsetCRate ?? Number.NaN) * ratedAh, true),
    resistanceOhm: reading(state.resistanceOhm, true),
  };
}
