import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { mean } from "@cellwarden/battery/numeric";
import {
  type CellModel,
  CURVE_SIGMA,
  fitCellModel,
  formatCellModel,
  readCellLog,
} from "@cellwarden/battery/soc";
import { trackLog } from "@cellwarden/soc";
import {
  type Case,
  type Cell,
  cellNamed,
  LEARNING_ROWS,
  logOf,
  packOf,
  readRows,
  scoreCase,
} from "./soc-in-service.ts";

type Score = ReturnType<typeof scoreCase>;

export interface Target {
  readonly name: string;
  /** Models are written to the folder. */
  score(folder: string): Score;
  readonly rmse?: number;
  readonly capacityRmse?: number;
  readonly bound?: number;
}

function written(folder: string, model: CellModel) {
  writeFileSync(join(folder, "model.json"), formatCellModel(model));
  return join(folder, "model.json");
}

function fitTo({ chemistry, checks }: Cell, files: Cell["files"]) {
  const [capacityAh] = checks.capacitiesAh;
  const logs = files.map(({ path }) => readCellLog(path, capacityAh, { withAh: true }).log);
  return fitCellModel(logs, { capacityAh, chemistry }).model;
}

const shipped = (name: Case, cell: string) => () => scoreCase(name, cellNamed(cell));

const laboratory = (cell: Cell) =>
  fitTo(
    cell,
    cell.files.filter(({ role }) => role === "fit"),
  );

const withModel = (name: Case, cellName: string, modelOf: (cell: Cell) => CellModel) => (folder: string) => {
  const cell = cellNamed(cellName);
  const model = modelOf(cell);
  return scoreCase(name, cell, packOf(cell, written(folder, model), model.capacityAh));
};

const fitted = (cell: string) => withModel("drive", cell, laboratory);

/** The shipped model has seen both temperatures, so each is scored on a fit to the other, taken as a borrowed one. */
function leafLeftOut(folder: string): Score {
  const cell = cellNamed("leaf-2013");
  const scores = cell.files.map((file) => {
    const model = fitTo(
      cell,
      cell.files.filter((other) => other !== file),
    );
    const path = written(folder, { ...model, curveSigma: CURVE_SIGMA.borrowed });
    return scoreCase("drive", { ...cell, files: [file] }, packOf(cell, path));
  });
  const pooled = ["rmse", "inside", "bound"].map((key) => [key, mean(scores.map((score) => score[key]))]);
  return { ...scores[0], ...Object.fromEntries(pooled), runs: scores.length };
}

/** The model that a cell's first cycles teach. */
function learnt(cell: Cell) {
  const { path } = cell.files.find(({ role }) => role === "life");
  return trackLog(packOf(cell), logOf(readRows(cell, path).slice(0, LEARNING_ROWS)), () => {});
}

/** With no anchor to help, these show the model alone. */
const halfDischarges = (label: string, cell: string): Target[] => [
  { name: `Half a discharge, ${label}, shipped`, score: shipped("half discharge", cell) },
  { name: `Half a discharge, ${label}, learnt`, score: withModel("half discharge", cell, learnt), rmse: 8 },
  { name: `Half a discharge, ${label}, fitted`, score: withModel("half discharge", cell, laboratory) },
];

export const TARGETS: readonly Target[] = [
  { name: "A whole life, CALCE", score: shipped("life", "calce-cs2_35"), rmse: 2, capacityRmse: 1.5 },
  { name: "A whole life, NASA", score: shipped("life", "nasa-b0007"), rmse: 2, capacityRmse: 1.5 },
  { name: "Aged, CALCE", score: shipped("aged", "calce-cs2_35"), rmse: 5 },
  { name: "Aged, NASA", score: shipped("aged", "nasa-b0007"), rmse: 5 },
  { name: "An LFP bus", score: shipped("field", "scut-bus10"), rmse: 3.5 },
  { name: "The bus, with an offset", score: shipped("field with offset", "scut-bus10"), rmse: 4.5 },
  { name: "The bus, on its plateau", score: shipped("plateau", "scut-bus10") },
  { name: "An NMC car", score: shipped("field", "scut-car1"), rmse: 6 },
  { name: "The car, with an offset", score: shipped("field with offset", "scut-car1"), rmse: 6 },
  { name: "A Leaf cell, a temperature left out", score: leafLeftOut, rmse: 5 },
  { name: "One drive, About:Energy NMC", score: shipped("drive", "about-nmc") },
  { name: "One drive, About:Energy LFP", score: shipped("drive", "about-lfp") },
  // A fit must do as well as it does in `soc estimate`, which is 6.3 points out on this LFP cell.
  { name: "Fitted: DMEGC NMC", score: fitted("dmegc-r1"), rmse: 1.5, bound: 10 },
  { name: "Fitted: About:Energy NMC", score: fitted("about-nmc"), rmse: 1.5 },
  { name: "Fitted: About:Energy LFP", score: fitted("about-lfp"), rmse: 6.3 },
  ...halfDischarges("CALCE", "calce-cs2_35"),
  ...halfDischarges("NASA", "nasa-b0007"),
];

/** What a score misses of its target, in words. */
export function missesOf(
  { rmse = Infinity, capacityRmse = Infinity, bound = 4 * rmse }: Target,
  score: Score,
): string[] {
  return [
    !(score.rmse <= rmse) && `an RMSE of ${score.rmse}`,
    !(score.capacityRmse <= capacityRmse) && `a capacity RMSE of ${score.capacityRmse}`,
    !(score.bound <= bound) && `a mean bound of ${score.bound}`,
    !(score.inside >= 90) && `${score.inside} % of charges inside their bounds`,
    score.capacityInside < 90 && `${score.capacityInside} % of capacities inside their bounds`,
  ].filter(Boolean);
}
