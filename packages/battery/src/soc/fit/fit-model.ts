import { InputError, locate } from "@cellwarden/input";
import { at, mean, median, quantile } from "../../numeric/index.ts";
import type { CellLog } from "../cell-log.ts";
import { type CellModel, type Chemistry, type Method, MODEL_FORMAT, usesFormula } from "../cell-model.ts";
import { fitFormula } from "../paper/fit-formula.ts";
import { type CellTest, placeTests } from "./cell-test.ts";
import { fitCircuit } from "./fit-circuit.ts";
import { type Observation, observe } from "./observations.ts";

export interface FitOptions {
  readonly capacityAh: number;
  /** Recognised by the voltages, unless given. */
  readonly chemistry?: Chemistry | undefined;
  readonly method?: Method | undefined;
}

export interface TestQuality {
  readonly file: string;
  readonly rows: number;
  readonly startSoc: number;
  readonly lowestSoc: number;
  readonly meanTemperatureC: number;
  readonly voltageRmseV: number;
}

export interface ModelFit {
  readonly model: CellModel;
  readonly tests: readonly TestQuality[];
  readonly warnings: readonly string[];
}

const MIN_DEPTH = 0.2;
const MAX_DEPTH = 2;
const MIN_WINDOWS = 10;
const SLOW_C_RATE = 0.06;
const POOR_MISFIT = 3;

/** Fits a model to any mix of slow, pulse and drive tests of one kind of cell. */
export function fitCellModel(logs: readonly CellLog[], options: FitOptions): ModelFit {
  const { capacityAh, method = "filter" } = options;
  const warnings: string[] = [];
  const warn = (message: string): number => warnings.push(message);
  const tests = placeTests(logs, capacityAh);
  const observations = tests.map((test) => observe(test, capacityAh));
  const all = observations.flat();
  const lowestSocs = tests.map(({ soc }) => soc.reduce((a, b) => Math.min(a, b)));
  const lowestSoc = Math.min(...lowestSocs);
  const voltagesV = all.map(({ voltageV }) => voltageV);
  const [min, typical, max] = [0, 0.5, 1].map((share) => Number(quantile(voltagesV, share).toFixed(3))) as [
    number,
    number,
    number,
  ];
  checkDepth(1 - lowestSoc, capacityAh, at(logs, lowestSocs.indexOf(lowestSoc)).file, warn);
  for (const [index, test] of tests.entries())
    checkTest(test, at(observations, index), { typical, min, max }, warn);

  if (all.every(({ absoluteCRate }) => absoluteCRate < SLOW_C_RATE))
    warn(
      "the tests are all slow, so the model cannot know the cell's resistance; add a pulse or a drive test",
    );
  const chemistry = options.chemistry ?? recogniseChemistry(typical);
  const { circuit, misfit, errorsV } = fitCircuit(
    chemistry === "lead-acid" ? observations.map(beforeRecharge) : observations,
    { chemistry, typicalV: typical, lowestSoc },
  );
  if (!Number.isFinite(misfit))
    throw new InputError("no circuit fits these files; check their columns and units");
  if (misfit > POOR_MISFIT)
    warn("the circuit fits poorly; check that the files are of one kind of cell, and start full");
  const model = {
    ...MODEL_FORMAT,
    method,
    chemistry,
    capacityAh,
    voltageV: { min, typical, max },
    ...(usesFormula(method) && { formula: fitFormula(method, tests, capacityAh, warn) }),
    circuit: circuit.toTable(Math.max(0.1, Number(misfit.toFixed(2)))),
  };
  const qualities = tests.map(({ log, soc }, index) => ({
    file: log.file,
    rows: soc.length,
    startSoc: at(soc, 0),
    lowestSoc: at(lowestSocs, index),
    meanTemperatureC: mean(log.temperatureC),
    voltageRmseV: Math.sqrt(mean(at(errorsV, index).map((errorV) => errorV ** 2))),
  }));
  return { model, tests: qualities, warnings };
}

/** The filter does not trust a lead-acid battery's voltage on charge, so the fit leaves the last recharge out. */
function beforeRecharge(test: readonly Observation[]): readonly Observation[] {
  const lowest = test.indexOf(test.reduce((a, b) => (b.surfaceSoc < a.surfaceSoc ? b : a)));
  const start = test.findIndex(({ terms }, window) => window >= lowest && at(terms, 0) > 0.02);
  return start < 0 ? test : test.slice(0, Math.max(1, start));
}

/** NCA, LMO and NMC look alike, and are treated alike. */
function recogniseChemistry(typicalV: number): Chemistry {
  if (typicalV < 2.3 || typicalV > 5) return "lead-acid";
  return typicalV < 3.4 ? "lfp" : "nmc";
}

function checkDepth(depth: number, capacityAh: number, file: string, warn: (message: string) => void): void {
  const moved = `the deepest test moves ${(depth * capacityAh).toPrecision(3)} Ah of ${capacityAh} Ah`;
  const advice = "check --capacity-ah, --current-sign and the unit of the current";
  if (!(depth <= MAX_DEPTH)) throw new InputError(`${moved}; ${advice}`, { file });
  if (depth < MIN_DEPTH)
    throw new InputError(`${moved}, too little for a fit; add a full discharge, or ${advice}`, { file });
  if (depth < 0.7) warn(`${moved}, so the model knows nothing below ${Math.round(100 * (1 - depth))} %`);
  if (depth > 1.25) warn(`${moved}; ${advice}`);
}

function checkTest(
  { log: { file }, startsFull }: CellTest,
  windows: readonly Observation[],
  voltageV: CellModel["voltageV"],
  warn: (message: string) => void,
): void {
  if (windows.length < MIN_WINDOWS)
    throw new InputError("too short for a fit, which needs a minute and ten rows with a voltage", { file });
  const ratio = median(windows.map((window) => window.voltageV)) / voltageV.typical;
  if (ratio < 0.65 || ratio > 1.5)
    throw new InputError(`its voltages are ${ratio.toFixed(2)} times those of the other files`, { file });
  const first = at(windows, 0);
  if (startsFull && first.absoluteCRate < 0.05 && first.voltageV < voltageV.typical)
    warn(locate(`taken to start full, but it rests at only ${first.voltageV.toFixed(3)} V`, { file }));
}
