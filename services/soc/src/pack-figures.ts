import { clamp } from "@cellwarden/battery/numeric";
import type { Estimate } from "@cellwarden/battery/soc";
import type { Pack } from "@cellwarden/config";
import { type Reading, type SocState, UNKNOWN, valid } from "@cellwarden/proto";
import type { CellSpread } from "./cell-spread.ts";
import type { PackModel } from "./pack-model.ts";

export type Figures = Omit<SocState, "packId" | "stampS" | "findings">;

export interface Knowledge {
  readonly stampS: number;
  readonly estimate: Estimate;
  readonly leads: CellSpread["leads"];
  readonly hasEachCell: boolean;
  readonly knowsHealth: boolean;
  readonly coldestC: number;
  /** The mean of the last minutes. */
  readonly recentA: number;
  readonly resistanceOhm: number;
}

/** Usable charge is stated at the recent load, and at least at the rate at which capacity is usually rated. */
const RATED_C = { lithium: 0.2, leadAcid: 0.05 };
const IDLE_C = 0.01;

/** The paper's methods know no ageing, so their charge is also their fill. */
export const fillOf = ({ fill, soc }: Estimate): number => fill ?? soc;
export const fillSigmaOf = ({ fillSigma, sigma }: Estimate): number => fillSigma ?? sigma;

/** The weakest cell ends a discharge, and the strongest a charge. */
export function packFigures(
  pack: Pack,
  { curve, cellsPerModel, model }: PackModel,
  known: Knowledge,
): Figures {
  const { stampS, estimate, leads, knowsHealth } = known;
  const { capacityAh: ratedAh, inSeries, chemistry } = pack.cells;
  const { health = 1, healthSigma = 0, offsetC } = estimate;
  const [fill, sigma] = [fillOf(estimate), fillSigmaOf(estimate)];
  const leadFills = leads.map((lead) => lead.fill);
  const weakest = clamp(fill + Math.min(0, ...leadFills), 0, 1);
  const room = 1 - clamp(fill + Math.max(0, ...leadFills), 0, 1);
  const capacityAh = health * ratedAh;
  const recentA = known.recentA - (offsetC ?? 0) * ratedAh;
  const rateC = Math.max(-recentA / ratedAh, chemistry === "lead-acid" ? RATED_C.leadAcid : RATED_C.lithium);
  // The paper's corrected method has taken the cold into account already.
  const temperatureC = model.method === "kawamura-temperature" ? 25 : known.coldestC;
  const { share, meanV } = curve.discharge(
    weakest,
    temperatureC,
    rateC,
    pack.limits.cellEmptyV * cellsPerModel,
  );
  const usableAh = share * capacityAh;
  const boundAh = 3 * Math.hypot(sigma * capacityAh, share * healthSigma * ratedAh);
  const packV = (meanV / cellsPerModel) * inSeries;
  const reading = (value: number, isKnown: boolean, bound?: number): Reading =>
    isKnown && Number.isFinite(value) ? valid(value, stampS, bound) : UNKNOWN;
  return {
    socPercent: valid(weakest > 0 ? (100 * weakest) / (weakest + room) : 0, stampS, 300 * sigma),
    cellSocPercent: (known.hasEachCell ? leads : []).map((lead) =>
      valid(100 * clamp(fill + lead.fill, 0, 1), stampS, 300 * Math.sqrt(sigma ** 2 + lead.variance)),
    ),
    usableAh: valid(usableAh, stampS, boundAh),
    usableWh: valid(usableAh * packV, stampS, boundAh * packV),
    timeToEmptyS: reading((3600 * usableAh) / -recentA, recentA < -IDLE_C * ratedAh),
    timeToFullS: reading((3600 * room * capacityAh) / recentA, recentA > IDLE_C * ratedAh),
    capacityAh: reading(capacityAh, knowsHealth, 3 * healthSigma * ratedAh),
    healthPercent: reading(100 * health, knowsHealth, 300 * healthSigma),
    currentOffsetA: reading((offsetC ?? Number.NaN) * ratedAh, true),
    resistanceOhm: reading(known.resistanceOhm, true),
  };
}
