import { Matrix, SingularValueDecomposition } from "ml-matrix";
import { at, mean } from "../../numeric/index.ts";

export interface LinearFit {
  /** One for each column; zero for a column that the data cannot identify. */
  readonly factors: readonly number[];
  readonly constant: number;
  /** The indices of those columns. */
  readonly unidentified: readonly number[];
  readonly rmse: number;
}

/** A column that varies by less than this share of its size, or of what the earlier columns leave, shows nothing. */
const MIN_VARIATION = 1e-3;

/**
 * Fits `target = Σ factor · column + constant`. Volts and ohms per Ah differ by orders of magnitude, so the columns are
 * centred and scaled, and solved by singular values in place of the paper's pseudo-inverse of the raw matrix.
 */
export function leastSquares(columns: readonly (readonly number[])[], target: readonly number[]): LinearFit {
  const scaled = columns.map((column, index) => {
    const centre = mean(column);
    const spread = Math.sqrt(mean(column.map((value) => (value - centre) ** 2)));
    return { index, centre, spread, values: column.map((value) => (value - centre) / spread) };
  });
  const decompose = (used: typeof scaled): SingularValueDecomposition =>
    new SingularValueDecomposition(new Matrix(used.map(({ values }) => values)).transpose());
  const used: typeof scaled = [];
  for (const column of scaled) {
    const varies = column.spread > MIN_VARIATION * Math.abs(column.centre) && target.length > used.length + 1;
    if (varies && decompose([...used, column]).condition < 1 / MIN_VARIATION) used.push(column);
  }

  const factors = columns.map(() => 0);
  const meanTarget = mean(target);
  let constant = meanTarget;
  if (used.length > 0) {
    const solution = decompose(used).solve(Matrix.columnVector(target.map((value) => value - meanTarget)));
    for (const [position, { index, centre, spread }] of used.entries()) {
      factors[index] = solution.get(position, 0) / spread;
      constant -= at(factors, index) * centre;
    }
  }
  const errors = target.map((value, row) =>
    used.reduce(
      (rest, { index }) => rest - at(factors, index) * at(at(columns, index), row),
      value - constant,
    ),
  );
  return {
    factors,
    constant,
    unidentified: scaled.filter((column) => !used.includes(column)).map(({ index }) => index),
    rmse: Math.sqrt(mean(errors.map((error) => error ** 2))),
  };
}
