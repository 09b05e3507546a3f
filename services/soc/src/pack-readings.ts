import { clamp } from "@cellwarden/battery/numeric";
import type { Estimate } from "@cellwarden/battery/soc";
import { type Reading, type SocState, UNKNOWN, valid } from "@cellwarden/proto";
import type { CellSpread } from "./cell-spread.ts";
import type { GaugedPack, PackModel } from "./pack-model.ts";

export type SocReadings = Omit<SocState, "packId" | "stampS" | "findings">;

export type ChargeReadings = Pick<SocState, "socPercent" | "capacityAh" | "healthPercent">;

export interface ChargeState {
  readonly stampS: number;
  readonly estimate: Estimate;
  readonly deltas: CellSpread["deltas"];
}

export interface GaugeState extends ChargeState {
  readonly hasEachCell: boolean;
  readonly coldestC: number;
  /** The mean of the last minutes. */
  readonly recentA: number;
  /** Of the model's cell, or block of cells. */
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
function endsOf({ estimate, deltas }: ChargeState): { weakest: number; room: number } {
  const deltaSocs = deltas.map((delta) => delta.relativeSoc);
  return {
    weakest: clamp(relativeSocOf(estimate) + Math.min(0, ...deltaSocs), 0, 1),
    room: 1 - clamp(relativeSocOf(estimate) + Math.max(0, ...deltaSocs), 0, 1),
  };
}

export function chargeReadings({ cells }: GaugedPack, state: ChargeState): ChargeReadings {
  const { stampS, estimate } = state;
  const { health = 1, healthSigma = 0, isHealthMeasured } = estimate;
  const { weakest, room } = endsOf(state);
  const percent = weakest > 0 ? (100 * weakest) / (weakest + room) : 0;
  // No charge lies outside 0 to 100 %.
  const bound = Math.min(300 * relativeSocSigmaOf(estimate), Math.max(percent, 100 - percent));
  const measured = (whole: number): Reading =>
    isHealthMeasured ? valid(whole * health, stampS, 3 * whole * healthSigma) : UNKNOWN;
  return {
    socPercent: valid(percent, stampS, bound),
    capacityAh: measured(cells.capacityAh),
    healthPercent: measured(100),
  };
}

export function packReadings(
  pack: GaugedPack,
  { curve, cellsPerModel, model }: PackModel,
  state: GaugeState,
): SocReadings {
  const { stampS, estimate, deltas } = state;
  const { capacityAh: ratedAh, inSeries, chemistry } = pack.cells;
  const { health = 1, healthSigma = 0, offsetCRate } = estimate;
  const [relativeSoc, sigma] = [relativeSocOf(estimate), relativeSocSigmaOf(estimate)];
  const { weakest, room } = endsOf(state);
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
  const reading = (value: number, isKnown: boolean): Reading =>
    isKnown && Number.isFinite(value) ? valid(value, stampS) : UNKNOWN;
  return {
    ...chargeReadings(pack, state),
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
    currentOffsetA: reading((offsetCRate ?? Number.NaN) * ratedAh, true),
    resistanceOhm: reading((state.resistanceOhm * inSeries) / cellsPerModel, true),
  };
}
