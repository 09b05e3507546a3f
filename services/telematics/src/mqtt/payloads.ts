import type { Fault, PackState, Severity } from "@cellwarden/proto";
import {
  CATALOGUE,
  type CellValues,
  cellsOf,
  livePart,
  type QuantityName,
  valuesOf,
  viewOf,
} from "@cellwarden/view";

const WORST_FIRST: readonly Severity[] = ["critical", "warning", "info"];
// More than any sensor resolves, and few enough to drop the noise of floating point.
const SIGNIFICANT_DIGITS = 7;
const MIN_DECIMALS = 1;

/** Home Assistant keeps its old number for a key that is missing, so what is not valid is null. */
function tidy<Value>(value: Value | number | undefined): Value | number | null {
  if (typeof value !== "number") return value ?? null;
  const isLarge = Math.abs(value) >= 10 ** (SIGNIFICANT_DIGITS - MIN_DECIMALS);
  return Number(isLarge ? value.toFixed(MIN_DECIMALS) : value.toPrecision(SIGNIFICANT_DIGITS));
}

const timeOf = (unixS: number): string => new Date(unixS * 1000).toISOString();

function faultPayload({ code, severity, summary, detail, latched, unixS, acknowledgement }: Fault): object {
  return {
    code,
    severity,
    summary,
    detail,
    latched,
    since: timeOf(unixS),
    acknowledgedBy: acknowledgement?.by ?? null,
  };
}

/** Every quantity of the catalogue under its own name, and what the supervisor says. */
export function statePayload(state: PackState): object {
  const view = viewOf(state);
  const values = valuesOf(view);
  const supervisor = livePart(state, "supervisor");
  const worst = WORST_FIRST.find((severity) =>
    supervisor?.faults.some((fault) => fault.severity === severity),
  );
  const names = Object.keys(CATALOGUE) as QuantityName[];
  return {
    pack: state.pack.id,
    name: state.pack.name,
    site: state.pack.site,
    time: timeOf(state.unixS),
    ...Object.fromEntries(names.map((name) => [name, tidy(values[name])])),
    flow: view.flow ?? null,
    phase: supervisor?.phase ?? null,
    chargeLimitReason: supervisor?.limits.charge.reason ?? null,
    dischargeLimitReason: supervisor?.limits.discharge.reason ?? null,
    severity: supervisor ? (worst ?? "none") : null,
    faults: supervisor?.faults.map(faultPayload) ?? null,
    restrictions: supervisor?.restrictions ?? null,
  };
}

/** A list for each of a cell's values, with cell 0 first. */
export function cellsPayload(state: PackState): object {
  const cells = cellsOf(state);
  const keys = Object.keys(cells[0] ?? {}) as (keyof CellValues)[];
  return {
    pack: state.pack.id,
    time: timeOf(state.unixS),
    ...Object.fromEntries(keys.map((key) => [key, cells.map((cell) => tidy(cell[key]))])),
  };
}
