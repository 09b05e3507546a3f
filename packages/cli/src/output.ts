export function printJson(value: unknown): void {
  console.log(JSON.stringify(value, null, 2));
}

export function warn(message: string): void {
  showProgress("");
  console.error(`warning: ${message}`);
}

/** A log for a job that should print nothing but warnings. */
export const WARNINGS = { warn, info: warn };

/** Rewrites one status line on a terminal, and stays silent in a pipe. An empty text clears it. */
export function showProgress(text: string): void {
  if (process.stderr.isTTY) process.stderr.write(`\r\x1b[K${text}`);
}
export function describeSimulated(packs: readonly { readonly id: string }[]): string {
  return `Simulating the ${packs.length > 1 ? "packs" : "pack"} ${packs.map(({ id }) => id).join(", ")}`;
}
