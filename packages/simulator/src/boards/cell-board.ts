import { isNative } from "@cellwarden/config";
import type { BoardFactory } from "../world.ts";
import { cellReader } from "./cell-reader.ts";
import { cellScan } from "./cell-scan.ts";

// Saturates to all ones, the code for "not available".
const NO_CELL = Number.POSITIVE_INFINITY;

export const cellBoard: BoardFactory = (world, random) => {
  const { pack } = world;
  if (!isNative(pack, "cells")) return undefined;
  const { faults, probes, read } = cellReader(world, random);
  return {
    faults: {
      ...faults,
      "extra-cells": "fills the spare places of the last frame of cells with `value` volts",
    },
    probes,
    step: cellScan(pack, {
      message: "CellVoltages",
      signals: ["Cell0", "Cell1", "Cell2"],
      periodS: pack.timing.periodS.cells,
      measure: (index) => read(index) ?? NO_CELL,
    }),
  };
};
