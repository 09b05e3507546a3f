/** Keys that are each valid but do not fit together. */
export interface Problem {
  readonly path: readonly (string | number)[];
  readonly message: string;
}
