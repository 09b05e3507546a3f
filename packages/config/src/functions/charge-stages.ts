import type { Pack } from "../pack.ts";
import type { Problem } from "../problem.ts";

export interface ChargeStageSettings {
  readonly absorptionS: number;
  readonly floatCellV: number;
  readonly rebulkCellV: number;
  readonly rebulkPercent: number;
}

// Other lithium cells need no float charge, and merely age more slowly a little below full.
const FLOAT_CELL_V: Readonly<Record<string, number>> = { lfp: 3.4, "lead-acid": 2.25 };
const BELOW_FULL_V = 0.07;
const REBULK_BELOW_FLOAT_V = 0.15;

/** The stages of a charge, with the chemistry's defaults filled in. Undefined where they are off. */
export function chargeStagesOf({ inverter, cells, limits }: Pack): ChargeStageSettings | undefined {
  if (!inverter?.stages.enabled) return undefined;
  const usualFloatV = FLOAT_CELL_V[cells.chemistry] ?? limits.cellChargeV - BELOW_FULL_V;
  const {
    absorptionS = cells.chemistry === "lead-acid" ? 7200 : 1800,
    floatCellV = Math.min(usualFloatV, limits.cellChargeV),
    rebulkCellV = floatCellV - REBULK_BELOW_FLOAT_V,
    rebulkPercent,
  } = inverter.stages;
  return { absorptionS, floatCellV, rebulkCellV, rebulkPercent };
}

export function checkStages(pack: Pack): Problem[] {
  const { cellEmptyV, cellChargeV } = pack.limits;
  const { floatCellV = cellChargeV, rebulkCellV = 0 } = chargeStagesOf(pack) ?? {};
  const refuse = (key: string, message: string): Problem[] => [
    { path: ["inverter", "stages", key], message },
  ];
  if (floatCellV <= cellEmptyV || floatCellV > cellChargeV)
    return refuse(
      "floatCellV",
      `${floatCellV} must lie between cellEmptyV and cellChargeV, ${cellEmptyV} and ${cellChargeV}`,
    );
  return rebulkCellV < floatCellV
    ? []
    : refuse("rebulkCellV", `${rebulkCellV} must be below floatCellV, which is ${floatCellV}`);
}
