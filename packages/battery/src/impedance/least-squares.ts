import { at } from "../numeric/index.ts";

export function dot(a: Float64Array, b: Float64Array, length = a.length): number {
  let total = 0;
  for (let index = 0; index < length; index++) total += (a[index] as number) * (b[index] as number);
  return total;
}

/** Linear least squares by Cholesky factors of the normal equations. */
export class LeastSquares {
  readonly #columns: readonly Float64Array[];
  readonly #lower: Float64Array[] = [];

  /** `damping` is added to the diagonal. Columns that repeat each other share a weight instead of failing. */
  constructor(columns: readonly Float64Array[], damping = 0) {
    this.#columns = columns;
    for (const [index, column] of columns.entries()) {
      const row = this.#forward((earlier) => dot(at(columns, earlier), column));
      const diagonal = dot(column, column) * (1 + 1e-12) + damping;
      row[index] = Math.sqrt(Math.max(diagonal - dot(row, row), diagonal * 1e-12, 1e-200));
      this.#lower.push(row);
    }
  }

  /** The weights of the columns whose sum comes closest to `target`. */
  solve(target: Float64Array): Float64Array {
    const weights = this.#forward((index) => dot(at(this.#columns, index), target));
    for (let index = weights.length - 1; index >= 0; index--) {
      const row = at(this.#lower, index);
      const weight = (weights[index] as number) / (row[index] as number);
      weights[index] = weight;
      for (let earlier = 0; earlier < index; earlier++)
        weights[earlier] = (weights[earlier] as number) - (row[earlier] as number) * weight;
    }
    return weights;
  }

  /** The variance of one weight when the target carries white noise of variance 1. */
  variance(column: number): number {
    const solved = this.#forward((index) => (index === column ? 1 : 0));
    return dot(solved, solved);
  }

  #forward(rightSide: (index: number) => number): Float64Array {
    const solved = new Float64Array(this.#columns.length);
    for (let index = 0; index < this.#lower.length; index++) {
      const row = this.#lower[index] as Float64Array;
      solved[index] = (rightSide(index) - dot(row, solved, index)) / (row[index] as number);
    }
    return solved;
  }
}
