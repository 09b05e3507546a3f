import { ntcDesign } from "./functions/ntc.ts";
import type { Pack } from "./pack.ts";
import type { Problem } from "./problem.ts";

const MAX_EXCLUDED_SHARE = 0.25;

/** Checks the lists of cells that say where sensors are, and which channels to leave out. */
export function checkChannels(pack: Pack): Problem[] {
  const { cells, thermal } = pack;
  const problems: Problem[] = [];
  const refuse = (message: string, ...path: (string | number)[]): void =>
    void problems.push({ path, message });
  function checkCells(list: readonly number[], ...path: string[]): void {
    for (const [position, cell] of list.entries())
      if (cell >= cells.inSeries) refuse(`there is no cell ${cell}; cells count from 0`, ...path, position);
  }
  function checkExcluded(section: string, list: readonly number[], channels: number): void {
    checkCells(list, section, "excluded");
    if (new Set(list).size < list.length) refuse("names a cell twice", section, "excluded");
    if (list.length > MAX_EXCLUDED_SHARE * channels)
      refuse(`at most a quarter of the ${channels} channels may be left out`, section, "excluded");
  }
  const thermistors = ntcDesign(pack)?.multiplexers.flatMap(({ sensors }) => sensors.map(({ cell }) => cell));
  const sensorCells = thermistors ?? thermal.sensorCells;
  checkExcluded("cells", cells.excluded, cells.inSeries);
  checkExcluded("thermal", thermal.excluded, sensorCells?.length ?? cells.inSeries);
  checkCells(thermal.sensorCells ?? [], "thermal", "sensorCells");
  if (thermistors && thermal.sensorCells)
    refuse("is for digital sensors; thermistors are placed in ntc.multiplexers", "thermal", "sensorCells");
  for (const [position, cell] of thermal.excluded.entries())
    if (sensorCells?.includes(cell) === false)
      refuse(`cell ${cell} has no sensor`, "thermal", "excluded", position);
  return problems;
}
