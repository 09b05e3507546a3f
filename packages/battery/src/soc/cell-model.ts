import { assetPath, checkData, InputError, messageOf, readText } from "@cellwarden/input";
import { z } from "zod";
import { CHEMISTRIES, factsOf } from "../chemistry/index.ts";
import { circuitTable } from "./circuit-table.ts";

export { CHEMISTRIES, type Chemistry } from "../chemistry/index.ts";

const FORMULA_METHODS = ["voltage", "resistance", "kawamura", "kawamura-temperature"] as const;
export const METHODS = ["filter", "current-integration", ...FORMULA_METHODS] as const;
export const MODEL_FORMAT = { format: "cellwarden-cell-model", version: 1 } as const;
const MAX_BYTES = 2 ** 22;

const positive = z.number().positive();

/** `Ah = constantAh + perVolt · V + perOhm · R + perSlope · ∂R/∂Ah + hyperbola / (R − poleOhm)` */
const formula = z.object({
  constantAh: z.number(),
  perVolt: z.number(),
  perOhm: z.number(),
  perSlope: z.number(),
  hyperbola: z.number(),
  poleOhm: z.number(),
  rmseAh: z.number().nonnegative(),
});

const cellModel = z
  .object({
    format: z.literal(MODEL_FORMAT.format, "this is not a model that `cellwarden soc fit` wrote"),
    version: z.literal(
      MODEL_FORMAT.version,
      "this version of the format needs another release of Cellwarden",
    ),
    credit: z.string().optional(),
    method: z.enum(METHODS),
    chemistry: z.enum(CHEMISTRIES),
    capacityAh: positive,
    /** The lowest, the median and the highest voltage in the tests. */
    voltageV: z.object({ min: z.number(), typical: positive, max: positive }),
    /** Only in a model that was learnt in service: how far its curve may still be out, as a share of the capacity. */
    curveSigma: positive.optional(),
    formula: formula.optional(),
    circuit: circuitTable,
  })
  .refine((model) => !usesFormula(model.method) || model.formula, "this method needs a formula");

export type Method = (typeof METHODS)[number];
export type FormulaMethod = (typeof FORMULA_METHODS)[number];
export type Formula = z.output<typeof formula>;
export type CellModel = z.output<typeof cellModel>;

export function usesFormula(method: string): method is FormulaMethod {
  return FORMULA_METHODS.some((name) => name === method);
}

/** Reads a model's file or, given the name of a chemistry, the model that ships for it. */
export function readCellModel(fileOrChemistry: string): CellModel {
  const file = CHEMISTRIES.some((name) => name === fileOrChemistry)
    ? assetPath(`packages/battery/models/${fileOrChemistry}.json`)
    : fileOrChemistry;
  const text = readText(file, MAX_BYTES);
  let data: unknown;
  try {
    data = JSON.parse(text);
  } catch (error) {
    throw new InputError(`not a model that \`cellwarden soc fit\` wrote: ${messageOf(error)}`, { file });
  }
  return checkData(data, file, cellModel);
}

/** A lead-acid model may be of a block of six cells. */
export function cellsPerModelOf({ voltageV, chemistry }: CellModel): number {
  return Math.max(1, Math.round(voltageV.typical / factsOf(chemistry).nominalV));
}

/** JSON with each list of numbers on one line. */
export function formatCellModel(model: CellModel): string {
  const text = JSON.stringify(model, null, 1);
  return `${text.replace(/\[\n[-+\d\s.,e]*\]/g, (list) => list.replace(/\s/g, ""))}\n`;
}

/** The model of a larger or smaller cell of the same kind: its resistances scale inversely. */
export function scaleModel(model: CellModel, capacityAh: number): CellModel {
  const ratio = capacityAh / model.capacityAh;
  const formula = model.formula && {
    constantAh: model.formula.constantAh * ratio,
    perVolt: model.formula.perVolt * ratio,
    perOhm: model.formula.perOhm * ratio ** 2,
    perSlope: model.formula.perSlope * ratio ** 3,
    hyperbola: model.formula.hyperbola,
    poleOhm: model.formula.poleOhm / ratio,
    rmseAh: model.formula.rmseAh * ratio,
  };
  return { ...model, capacityAh, formula };
}
