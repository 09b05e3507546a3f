import { CellCurve, type CellModel, CURVE_SIGMA, cellsPerModelOf, scaleModel } from "@cellwarden/battery/soc";
import { cellModelOf, type Pack } from "@cellwarden/config";

/** The part of a pack file that the gauge reads. */
export interface GaugedPack extends Pick<Pack, "file"> {
  readonly cells: Pick<Pack["cells"], "chemistry" | "inSeries" | "capacityAh">;
  readonly limits: Pick<Pack["limits"], "cellChargeV" | "cellEmptyV">;
  readonly soc: Pick<Pack["soc"], "model" | "restS">;
}

export interface PackModel {
  readonly model: CellModel;
  readonly curve: CellCurve;
  readonly cellsPerModel: number;
  /** How far the model's curve may be from these cells', as a share of the capacity. */
  readonly curveSigma: number;
}

export function packModel(pack: GaugedPack): PackModel {
  const model = scaleModel(cellModelOf(pack), pack.cells.capacityAh);
  const curveSigma = model.curveSigma ?? CURVE_SIGMA[pack.soc.model === undefined ? "borrowed" : "fitted"];
  return { model, curve: new CellCurve(model), cellsPerModel: cellsPerModelOf(model), curveSigma };
}
