import { mean } from "@cellwarden/battery/numeric";
import type { Pack } from "@cellwarden/config";
import type { CellValues } from "@cellwarden/view";
import { type Known, type Snapshot, stringsIn } from "../snapshot.ts";

/** The extremes of some values, and where they lie, counted from 0. */
export interface Spread {
  readonly min?: number;
  readonly max?: number;
  readonly mean?: number;
  readonly minAt?: number;
  readonly maxAt?: number;
}

/** Empty unless every value is known, since the missing one may be the extreme. */
export function spreadOf(values: readonly Known[]): Spread {
  const known = values.filter((value) => value !== undefined);
  if (known.length === 0 || known.length < values.length) return {};
  const [min, max] = [Math.min(...known), Math.max(...known)];
  return { min, max, mean: mean(known), minAt: known.indexOf(min), maxAt: known.indexOf(max) };
}

export function modulesOf({ pack, cells }: Snapshot): CellValues[][] {
  const { inSeries, perModule } = pack.cells;
  return Array.from({ length: Math.ceil(inSeries / perModule) }, (_, module) =>
    cells.slice(module * perModule, (module + 1) * perModule),
  );
}

/** SunSpec counts strings, modules and cells from 1. */
export function fromOne(index: Known): Known {
  return index === undefined ? undefined : index + 1;
}

export function moduleNumber({ cells }: Pack, cell: Known): Known {
  return cell === undefined ? undefined : Math.floor(cell / cells.perModule) + 1;
}

export interface Extreme {
  readonly value?: number;
  readonly string?: Snapshot;
  readonly number?: number;
}

/** The string in which a value is lowest or highest, of those in which it is known. */
export function extremeString(
  snapshot: Snapshot,
  end: "min" | "max",
  read: (string: Snapshot) => Known,
): Extreme {
  const known = stringsIn(snapshot).flatMap((string, at) => {
    const value = read(string);
    return value === undefined ? [] : { value, string, number: at + 1 };
  });
  return known.sort((a, b) => (end === "min" ? a.value - b.value : b.value - a.value))[0] ?? {};
}

export function depthOf(socPercent: Known): Known {
  return socPercent === undefined ? undefined : 100 - socPercent;
}

export function countBalancing(cells: readonly CellValues[]): Known {
  if (cells.some(({ isBalancing }) => isBalancing === undefined)) return undefined;
  return cells.filter(({ isBalancing }) => isBalancing).length;
}

/** A pack that reports no single cells still has their mean. */
export function meanCellV({ pack, cells, packVoltageV }: Snapshot): Known {
  return (
    spreadOf(cells.map((cell) => cell.voltageV)).mean ?? (packVoltageV && packVoltageV / pack.cells.inSeries)
  );
}
