import { at } from "@cellwarden/battery/numeric";
import { isNative } from "@cellwarden/config";
import type { BoardFactory } from "../world.ts";
import { cellScan } from "./cell-scan.ts";
import { ntcBoard } from "./ntc-board.ts";
import { noiseOf, temperatureSensor } from "./sensor.ts";

const NOISE_C = 0.05;

export const thermalBoard: BoardFactory = (world, random) =>
  isNative(world.pack, "temperatures") ? (ntcBoard(world, random) ?? digitalBoard(world, random)) : undefined;

const digitalBoard: BoardFactory = ({ pack, cells, faults }, random) => {
  const placed = pack.thermal.sensorCells ?? cells.all.map((_, cell) => cell);
  const sensor = temperatureSensor(faults, 0.1);
  function measure(position: number): number {
    const cell = placed[position];
    if (cell === undefined) return Infinity;
    const noiseC = noiseOf(faults, random).uniform(-NOISE_C, NOISE_C);
    return sensor.read(at(cells.all, cell).temperatureC + noiseC, cell) ?? Infinity;
  }
  return {
    faults: sensor.faults,
    step: cellScan(pack, {
      message: "Temperatures",
      signals: ["Sensor0", "Sensor1", "Sensor2"],
      count: placed.length,
      periodS: pack.timing.periodS.temperatures,
      measure,
    }),
  };
};
