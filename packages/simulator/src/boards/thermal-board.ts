import { at } from "@cellwarden/battery/numeric";
import type { CanFrame } from "@cellwarden/can";
import type { BoardFactory } from "../world.ts";
import { cellScan } from "./cell-scan.ts";
import { ntcBoard } from "./ntc-board.ts";
import { noiseOf, temperatureSensor } from "./sensor.ts";

const NOISE_C = 0.05;
// A cell in runaway stops heating after this rise, when it has burnt out.
const RUNAWAY_GAIN_C = 400;

export const thermalBoard: BoardFactory = (world, random) => {
  const board = ntcBoard(world, random) ?? digitalBoard(world, random);
  if (!board) return undefined;
  let gainedC = 0;
  return {
    ...board,
    faults: {
      ...board.faults,
      "cell-runaway":
        "heats cell `index` by `value` °C a second, and twice as fast for each 10 °C that it gains",
    },
    step(nowS: number, send: (frame: CanFrame) => void): void {
      const runaway = world.faults.get("cell-runaway");
      const cell = runaway && world.cells.all[runaway.index ?? 0];
      if (cell && gainedC < RUNAWAY_GAIN_C) {
        const stepC = ((runaway.value ?? 0.1) * 2 ** (gainedC / 10) * world.pack.timing.periodS.fast) / 2;
        cell.temperatureC += Math.min(stepC, RUNAWAY_GAIN_C - gainedC);
        gainedC += stepC;
      } else if (!cell) gainedC = 0;
      board.step(nowS, send);
    },
  };
};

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
