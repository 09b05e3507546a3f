import type { CellImpedance, ImpedanceResult } from "@cellwarden/proto";
import { isoTime, type Row } from "../csv.ts";
import { date, fixed, joined } from "../format.ts";

type Level = "warning" | "fault";

/** One cell's resistance and its own thresholds at some time. */
export interface CellResistance
  extends Pick<CellImpedance, `${"baseline" | Level}Ohm` | `${"measured" | Level}UnixS`> {
  readonly ohm?: number;
  readonly isStale?: boolean;
  readonly outlier?: boolean;
}

/** The thresholds as multiples of a baseline. */
export interface Factors {
  readonly warning: number;
  readonly fault: number;
}

export interface Unit {
  readonly name: string;
  readonly perOhm: number;
  readonly digits: number;
}

export function factorsOf(cells: readonly CellImpedance[]): Factors {
  const { baselineOhm = 1, warningOhm = 1.3, faultOhm = 1.5 } = cells.find((cell) => cell.faultOhm) ?? {};
  return { warning: warningOhm / baselineOhm, fault: faultOhm / baselineOhm };
}

export function unitFor(cells: readonly CellResistance[]): Unit {
  const isSmall = cells.every(({ ohm = 0, baselineOhm = ohm }) => baselineOhm < 1e-3);
  return isSmall ? { name: "µΩ", perOhm: 1e6, digits: 0 } : { name: "mΩ", perOhm: 1e3, digits: 2 };
}

export function fromLatest(cell: CellImpedance): CellResistance {
  return { ...cell, ohm: cell.resistanceOhm.value, isStale: cell.resistanceOhm.quality === "stale" };
}

/** A past measurement is judged against the baseline of its day. */
export function fromResult(result: ImpedanceResult | undefined, { warning, fault }: Factors): CellResistance {
  const baselineOhm = result?.baselineOhm;
  return {
    ohm: result?.resistanceOhm,
    measuredUnixS: result?.unixS,
    baselineOhm,
    warningOhm: baselineOhm && baselineOhm * warning,
    faultOhm: baselineOhm && baselineOhm * fault,
  };
}

export function levelOf({
  ohm = 0,
  warningOhm,
  faultOhm,
}: CellResistance): "critical" | "warning" | undefined {
  if (faultOhm && ohm >= faultOhm) return "critical";
  return warningOhm && ohm >= warningOhm ? "warning" : undefined;
}

export function shareOf({ ohm, baselineOhm }: CellResistance): number {
  return ohm && baselineOhm ? ohm / baselineOhm : 0;
}

export function percent(share: number): string {
  return `${fixed(100 * share, 0)}\u00a0%`;
}

export function describeResistance(cell: CellResistance, at: number, unit: Unit, factors: Factors): string {
  const { ohm, baselineOhm, measuredUnixS, warningUnixS, faultUnixS } = cell;
  if (ohm === undefined) return `Cell ${at}: not measured`;
  const level = levelOf(cell);
  return joined(
    `Cell ${at}: ${fixed(ohm * unit.perOhm, unit.digits)}\u00a0${unit.name}${cell.isStale ? " (stale)" : ""}`,
    baselineOhm ? `${percent(shareOf(cell))} of its baseline` : "no baseline yet",
    cell.outlier && "stands out from the string",
    measuredUnixS !== undefined && `measured ${date(measuredUnixS)}`,
    !level && warningUnixS !== undefined && `${percent(factors.warning)} expected ${date(warningUnixS)}`,
    level !== "critical" &&
      faultUnixS !== undefined &&
      `${percent(factors.fault)} expected ${date(faultUnixS)}`,
  );
}

export function rowOf({ measuredUnixS, ohm, baselineOhm }: CellResistance, cell: number): Row {
  return { time: isoTime(measuredUnixS), cell, resistance_ohm: ohm, baseline_ohm: baselineOhm };
}
