import { readdirSync } from "node:fs";
import { basename } from "node:path";
import { at, mean } from "@cellwarden/battery/numeric";
import {
  type CellLog,
  type CellModel,
  estimateLog,
  type FitOptions,
  fitCellModel,
  readCellLog,
} from "@cellwarden/battery/soc";
import { dataPath } from "./needs.ts";

/** A model, and tests that its fit never saw. */
export interface Fold {
  readonly model: CellModel;
  readonly unseen: readonly CellLog[];
}

export interface Protocol {
  readonly blind: boolean;
  /** Added to the current, in C. */
  readonly offsetCRate: number;
}

export const BLIND = { blind: true, offsetCRate: 1 / 50 };
export const BLIND_NO_OFFSET = { blind: true, offsetCRate: 0 };
export const KNOWN_START = { blind: false, offsetCRate: 0 };

export function readLogs(folder: string, names: RegExp, capacityAh: number) {
  return readdirSync(dataPath("cells", folder))
    .filter((name) => names.test(name))
    .map((name) => readCellLog(dataPath("cells", folder, name), capacityAh, { withAh: true }).log);
}

/** One fold for each name, which leaves out all the files that start with it. */
function leaveOut(logs: readonly CellLog[], names: readonly string[], options: FitOptions): Fold[] {
  return names.map((name) => {
    const unseen = logs.filter(({ file }) => basename(file).startsWith(name));
    const seen = logs.filter((log) => !unseen.includes(log));
    return { model: fitCellModel(seen, options).model, unseen };
  });
}

const CYCLE_TYPES = ["us06", "hwfet", "udds", "mixed1"];
const panasonic = (...kinds: string[]) =>
  readLogs("panasonic-18650pf", new RegExp(`^(${kinds.join("|")})`), 2.9);

export const panasonicFolds = (method?: FitOptions["method"]) =>
  leaveOut(panasonic("hppc", "ocv", ...CYCLE_TYPES), CYCLE_TYPES, { capacityAh: 2.9, method });

const pulseOnlyFolds = (): Fold[] => [
  {
    model: fitCellModel(panasonic("hppc", "ocv"), { capacityAh: 2.9 }).model,
    unseen: panasonic(...CYCLE_TYPES),
  },
];

/** This cell has one drive profile, so each fold leaves out its run at one temperature. */
const lfpFolds = () =>
  leaveOut(
    readLogs("a123-lfp-plett", /_\d+c\.csv$/, 2.05),
    [5, 15, 25, 45].map((temperatureC) => `dynamic_${temperatureC}c`),
    { capacityAh: 2.05 },
  );

const leadAcidFolds = () =>
  leaveOut(
    readLogs("lead-acid-12v-17ah", /(a|first)\.csv$/, 20),
    ["3a", "2a", "1a", "0p5a"].map((current) => `discharge_${current}`),
    { capacityAh: 20 },
  );

/** A blind start drops the first quarter of the rows, and is scored after 600 s. Errors are in points. */
export function scoreRun(model: CellModel, log: CellLog, { blind, offsetCRate }: Protocol) {
  const first = blind ? Math.floor(log.timeS.length / 4) : 0;
  const seen = {
    file: log.file,
    timeS: log.timeS.slice(first),
    currentA: log.currentA.slice(first).map((currentA) => currentA + offsetCRate * model.capacityAh),
    voltageV: log.voltageV.slice(first),
    temperatureC: log.temperatureC.slice(first),
  };
  const { soc, sigma, last } = estimateLog(model, seen, blind ? {} : { soc: 1 });
  // The first row is left out, since no method can have seen a resistance by then.
  const scored = [...soc.keys()].filter((row) => at(seen.timeS, row) > at(seen.timeS, 0) + (blind ? 600 : 0));
  const errorAt = (row: number) => at(soc, row) - 1 - at(log.ah ?? [], first + row) / model.capacityAh;
  return {
    name: basename(log.file, ".csv"),
    offsetCRate: last.offsetCRate,
    rmse: 100 * Math.sqrt(mean(scored.map((row) => errorAt(row) ** 2))),
    sigma: 100 * mean(scored.map((row) => at(sigma, row))),
    covered: mean(scored.map((row) => Number(Math.abs(errorAt(row)) <= 3 * at(sigma, row)))),
  };
}

export function score(folds: readonly Fold[], protocol: Protocol, method?: "current-integration") {
  const runs = folds.flatMap(({ model, unseen }) =>
    unseen.map((log) => scoreRun({ ...model, method: method ?? model.method }, log, protocol)),
  );
  return {
    runs,
    meanRmse: mean(runs.map(({ rmse }) => rmse)),
    worstRmse: Math.max(...runs.map(({ rmse }) => rmse)),
    meanSigma: mean(runs.map(({ sigma }) => sigma)),
    covered: mean(runs.map(({ covered }) => covered)),
  };
}

interface Target {
  readonly name: string;
  readonly makeFolds: () => Fold[];
  /** The most that the mean RMSE and the worst run's may be. */
  readonly limits: readonly { start: string; protocol: Protocol; mean?: number; worst?: number }[];
}

const blind = { start: "blind", protocol: BLIND };
const known = { start: "known", protocol: KNOWN_START };

export const TARGETS: readonly Target[] = [
  {
    name: "NCA, a cycle type left out",
    makeFolds: panasonicFolds,
    limits: [
      { ...blind, mean: 1.5, worst: 3 },
      { ...known, mean: 0.5 },
    ],
  },
  {
    name: "NCA, pulse and slow tests alone",
    makeFolds: pulseOnlyFolds,
    limits: [
      { ...blind, mean: 2.5 },
      { ...known, mean: 0.5 },
    ],
  },
  {
    name: "LFP, a temperature's drive left out",
    makeFolds: lfpFolds,
    limits: [
      { ...blind, mean: 1.5, worst: 3 },
      { ...known, mean: 0.5 },
    ],
  },
  {
    name: "Lead-acid, a discharge left out",
    makeFolds: leadAcidFolds,
    limits: [{ start: "blind, no offset", protocol: BLIND_NO_OFFSET, mean: 2 }, known],
  },
];
