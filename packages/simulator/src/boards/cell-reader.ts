import type { Random } from "@cellwarden/battery/numeric";
import type { Part } from "../part.ts";
import type { World } from "../world.ts";
import { noiseOf, Sensor } from "./sensor.ts";

const NOISE_V = 0.0007;

interface CellReader extends Part {
  /** Undefined is "not available". */
  read(index: number): number | undefined;
}

/** The channels that measure the cells' voltages, on whichever device. */
export function cellReader({ cells, circuit, faults }: World, random: Random): CellReader {
  const voltagesV = (): number[] => cells.all.map((cell) => cells.terminalV(cell, circuit.currentA));
  const sensor = new Sensor(faults, "cell", "the reading of cell `index`, or of every cell,", 0.001);
  const reached = { lowestV: Number.POSITIVE_INFINITY, highestV: 0 };
  return {
    faults: { "cell-wire-open": "makes cell `index` read as not available", ...sensor.faults },
    probes: {
      cellMinV: () => Math.min(...voltagesV()),
      cellMaxV: () => Math.max(...voltagesV()),
      cellSpreadV: () => Math.max(...voltagesV()) - Math.min(...voltagesV()),
      lowestCellEverV: () => reached.lowestV,
      highestCellEverV: () => reached.highestV,
    },
    read(index: number): number | undefined {
      const cell = cells.all[index];
      if (!cell) return faults.get("extra-cells")?.value;
      const voltageV = cells.terminalV(cell, circuit.currentA);
      reached.lowestV = Math.min(reached.lowestV, voltageV);
      reached.highestV = Math.max(reached.highestV, voltageV);
      if (faults.size > 0 && faults.get("cell-wire-open")?.index === index) return undefined;
      return sensor.read(voltageV + noiseOf(faults, random).uniform(-NOISE_V, NOISE_V), index);
    },
  };
}
