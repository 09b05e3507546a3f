/**
 * A weighted least-squares problem in which each equation touches only unknowns that lie near each other. Its normal
 * matrix is banded, so thousands of unknowns solve quickly; ml-matrix has only dense solvers. The caller's priors
 * must make the matrix positive definite.
 */
export class BandSystem {
  readonly #size: number;
  readonly #width: number;
  /** Element (row, column ≤ row) is at `(row + 1) * width + column`. */
  readonly #lower: Float64Array;
  readonly #right: Float64Array;

  /** No equation may touch two unknowns that are more than `width` apart. */
  constructor(size: number, width: number) {
    this.#size = size;
    this.#width = width;
    this.#lower = new Float64Array(size * (width + 1));
    this.#right = new Float64Array(size);
  }

  /** Adds `Σ factors[k] · x[unknowns[k]] = target`, with the inverse of its variance as the weight. Unknowns rise. */
  add(unknowns: ArrayLike<number>, factors: ArrayLike<number>, target: number, weight: number): void {
    const lower = this.#lower;
    for (let a = 0; a < unknowns.length; a++) {
      const weighted = weight * (factors[a] as number);
      if (weighted === 0) continue;
      const row = unknowns[a] as number;
      const start = (row + 1) * this.#width;
      (this.#right[row] as number) += weighted * target;
      for (let b = 0; b <= a; b++)
        (lower[start + (unknowns[b] as number)] as number) += weighted * (factors[b] as number);
    }
  }

  /** Solves by Cholesky's method, in place, so it can be called once. */
  solve(): Float64Array {
    const [lower, width, x] = [this.#lower, this.#width, this.#right];
    for (let row = 0; row < this.#size; row++) {
      const start = (row + 1) * width;
      const first = Math.max(0, row - width);
      for (let column = first; column <= row; column++) {
        const other = (column + 1) * width;
        let rest = lower[start + column] as number;
        for (let k = first; k < column; k++)
          rest -= (lower[start + k] as number) * (lower[other + k] as number);
        lower[start + column] = column === row ? Math.sqrt(rest) : rest / (lower[other + column] as number);
      }
      for (let k = first; k < row; k++) (x[row] as number) -= (lower[start + k] as number) * (x[k] as number);
      (x[row] as number) /= lower[start + row] as number;
    }
    for (let row = this.#size - 1; row >= 0; row--) {
      const start = (row + 1) * width;
      (x[row] as number) /= lower[start + row] as number;
      for (let k = Math.max(0, row - width); k < row; k++)
        (x[k] as number) -= (lower[start + k] as number) * (x[row] as number);
    }
    return x;
  }
}
