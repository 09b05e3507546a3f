import type { BoardFactory } from "../world.ts";
import { cellScan } from "./cell-scan.ts";
import { NOISELESS, noiseOf, Sensor } from "./sensor.ts";

const NOISE_V = 0.0007;
// Saturates to all ones, the code for "not available".
const NO_CELL = Number.POSITIVE_INFINITY;

export const cellBoard: BoardFactory = ({ pack, cells, circuit, faults }, random) => {
  const voltagesV = (): number[] => cells.all.map((cell) => cells.terminalV(cell, circuit.currentA));
  const sensor = new Sensor(faults, "cell", "the reading of cell `index`, or of every cell,", 0.001);
  const reached = { lowestV: Number.POSITIVE_INFINITY, highestV: 0 };

  function measure(index: number): number {
    const cell = cells.all[index];
    if (!cell) return faults.get("extra-cells")?.value ?? NO_CELL;
    const voltageV = cells.terminalV(cell, circuit.currentA);
    reached.lowestV = Math.min(reached.lowestV, voltageV);
    reached.highestV = Math.max(reached.highestV, voltageV);
    if (faults.size > 0 && faults.get("cell-wire-open")?.index === index) return NO_CELL;
    return sensor.read(voltageV + noiseOf(faults, random).uniform(-NOISE_V, NOISE_V), index) ?? NO_CELL;
  }

  return {
    faults: {
      "cell-wire-open": "makes cell `index` read as not available",
      "extra-cells": "fills the spare places of the last frame of cells with `value` volts",
      ...sensor.faults,
      ...NOISELESS,
    },
    probes: {
      cellMinV: () => Math.min(...voltagesV()),
      cellMaxV: () => Math.max(...voltagesV()),
      cellSpreadV: () => Math.max(...voltagesV()) - Math.min(...voltagesV()),
      lowestCellEverV: () => reached.lowestV,
      highestCellEverV: () => reached.highestV,
    },
    step: cellScan(pack, {
      message: "CellVoltages",
      signals: ["Cell0", "Cell1", "Cell2"],
      periodS: pack.timing.periodS.cells,
      measure,
    }),
  };
};
