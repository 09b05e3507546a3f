import type { Flow, PackValues } from "./pack-view.ts";

type Known = Pick<PackValues, "usableAh" | "timeToEmptyS" | "currentA"> & { readonly flow: Flow | undefined };

/** How long a standby battery would last: at the present load while it discharges, and otherwise at `backupLoadA`. */
export function runTimeS(
  { flow, usableAh, timeToEmptyS, currentA }: Known,
  backupLoadA: number | undefined,
): number | undefined {
  const byMeanS = flow === "discharging" ? timeToEmptyS : undefined;
  if (usableAh === undefined || currentA === undefined) return byMeanS;
  const loadA = flow === "discharging" ? -currentA : backupLoadA;
  // For minutes after the mains fail, the mean load still holds the time on float, and would promise too much.
  return loadA === undefined
    ? undefined
    : Math.min((3600 * usableAh) / loadA, byMeanS ?? Number.POSITIVE_INFINITY);
}
