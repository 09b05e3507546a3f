// The accuracy of the state of charge on tests that its fit never saw; docs/state-of-charge.md shows these tables.
import { fitCellModel, type Method } from "@cellwarden/battery/soc";
import { CHOPPER_AH, chopperTest } from "../support/chopper-test.ts";
import { lacksData } from "../support/needs.ts";
import {
  BLIND,
  type Fold,
  KNOWN_START,
  type Protocol,
  panasonicFolds,
  score,
  TARGETS,
} from "../support/soc-accuracy.ts";

const PAPER_METHODS: readonly Method[] = [
  "voltage",
  "current-integration",
  "resistance",
  "kawamura",
  "kawamura-temperature",
];

const printRow = (...cells: (string | number)[]) =>
  console.log(`| ${cells.map((cell) => (typeof cell === "number" ? cell.toFixed(2) : cell)).join(" | ")} |`);

function printHeading(title: string, ...cells: string[]) {
  console.log(`\n${title}\n`);
  printRow(...cells);
  printRow(...cells.map(() => "---"));
}

/** Returns what missed its target. */
function printFilter() {
  printHeading(
    "Measured: RMSE in points",
    "Cell and fit",
    "Start",
    "Runs",
    "Mean",
    "Worst",
    "Mean sigma",
    "Within 3 sigma",
    "Coulomb counting, mean",
  );
  return TARGETS.flatMap(({ name, makeFolds, limits }) => {
    const folds = makeFolds();
    return limits.flatMap(({ start, protocol, mean = Infinity, worst = Infinity }) => {
      const { runs, meanRmse, worstRmse, meanSigma, covered } = score(folds, protocol);
      const counting = score(folds, protocol, "current-integration").meanRmse;
      printRow(
        name,
        start,
        `${runs.length}`,
        meanRmse,
        worstRmse,
        meanSigma,
        `${(100 * covered).toFixed(1)} %`,
        counting,
      );
      return meanRmse <= mean && worstRmse <= worst && covered >= 0.9 ? [] : [`${name}, ${start}`];
    });
  });
}

function printPaperMethods() {
  const temperaturesC = [25, 0, -20];
  printHeading(
    "The paper's methods: mean RMSE in points",
    "Method",
    ...temperaturesC.map((temperatureC) => `Simulated, ${temperatureC} °C`),
    "Measured, 25 °C",
    "Measured, all",
  );
  for (const method of PAPER_METHODS) {
    const rmse = (folds: Fold[], protocol: Protocol) => score(folds, protocol).meanRmse;
    const { model } = fitCellModel([chopperTest(25, 1)], { capacityAh: CHOPPER_AH, method });
    const folds = panasonicFolds(method);
    const warm = folds.map((fold) => ({
      ...fold,
      unseen: fold.unseen.filter(({ file }) => file.endsWith("_25c.csv")),
    }));
    printRow(
      method,
      ...temperaturesC.map((temperatureC) =>
        rmse([{ model, unseen: [chopperTest(temperatureC, 2)] }], KNOWN_START),
      ),
      rmse(warm, BLIND),
      rmse(folds, BLIND),
    );
  }
}

export function run() {
  if (lacksData()) return;
  const missed = printFilter();
  printPaperMethods();
  if (missed.length > 0) throw new Error(`Missed the targets of: ${missed.join("; ")}`);
}
