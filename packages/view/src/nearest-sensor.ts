import type { ThermalState } from "@cellwarden/proto";
import { trusted } from "@cellwarden/proto/reading";

export interface NearestSensor {
  readonly temperatureC: number;
  /** If not, the value can correct a measurement, but is not shown as the cell's temperature. */
  readonly isInModule: boolean;
}

/**
 * Gives each cell its nearest working sensor, and looks in the cell's own module first. Of two cells that are
 * equally near, the lower counts; of several sensors on one cell, the hottest.
 */
export function nearestSensors(
  thermal: ThermalState | undefined,
  cellsPerModule: number,
): (cell: number) => NearestSensor | undefined {
  const sensedC: (number | undefined)[] = [];
  for (const [sensor, cell] of thermal?.sensorCells.entries() ?? []) {
    const valueC = trusted(thermal?.temperaturesC[sensor]);
    if (valueC !== undefined) sensedC[cell] = Math.max(valueC, sensedC[cell] ?? valueC);
  }

  function nearestC(cell: number, first: number, last: number): number | undefined {
    for (let [below, above] = [cell, cell]; below >= first || above <= last; below--, above++) {
      const valueC =
        (below >= first ? sensedC[below] : undefined) ?? (above <= last ? sensedC[above] : undefined);
      if (valueC !== undefined) return valueC;
    }
    return undefined;
  }

  return (cell) => {
    if (sensedC.length === 0) return undefined;
    const first = cell - (cell % cellsPerModule);
    const inModuleC = nearestC(cell, first, first + cellsPerModule - 1);
    const temperatureC = inModuleC ?? nearestC(cell, 0, sensedC.length - 1);
    return temperatureC === undefined ? undefined : { temperatureC, isInModule: inModuleC !== undefined };
  };
}
