import { factsOf } from "@cellwarden/battery/chemistry";
import { CellCurve, type CellModel, scaleModel } from "@cellwarden/battery/soc";
import { cellModelOf, type Pack } from "@cellwarden/config";

export interface PackModel {
  readonly model: CellModel;
  readonly curve: CellCurve;
  /** A lead-acid model may be of a block of six cells. */
  readonly cellsPerModel: number;
}

/** A shipped model is of another maker's cell, so its voltage is taken to be five times as far out. */
const SHIPPED_MODEL_MISFIT_FACTOR = 25;

export function packModel(pack: Pack): PackModel {
  const fitted = scaleModel(cellModelOf(pack), pack.cells.capacityAh);
  const misfit = fitted.circuit.misfit * (pack.soc.model === undefined ? SHIPPED_MODEL_MISFIT_FACTOR : 1);
  const model = { ...fitted, circuit: { ...fitted.circuit, misfit } };
  const cellsPerModel = Math.max(
    1,
    Math.round(model.voltageV.typical / factsOf(pack.cells.chemistry).nominalV),
  );
  return { model, curve: new CellCurve(model), cellsPerModel };
}
