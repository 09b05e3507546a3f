import type { CanFrame } from "@cellwarden/can";
import { FrameType } from "@cellwarden/can/native";
import { every } from "../every.ts";
import type { BoardFactory } from "../world.ts";

const NOISE_V = 0.0007;
// Saturates to all ones, the code for "not available".
const NO_CELL = Number.POSITIVE_INFINITY;

export const cellBoard: BoardFactory = ({ pack, cells, circuit, faults }, random) => {
  const type = new FrameType(pack.profile, "CellVoltages", ["Group", "Cell0", "Cell1", "Cell2"]);
  const isScanDue = every(pack.timing.periodS.cells);
  const voltagesV = (): number[] => cells.all.map((cell) => cells.terminalV(cell, circuit.currentA));
  const reached = { lowestV: Number.POSITIVE_INFINITY, highestV: 0 };

  function measure(index: number): number {
    const cell = cells.all[index];
    if (!cell) return NO_CELL;
    const voltageV = cells.terminalV(cell, circuit.currentA);
    reached.lowestV = Math.min(reached.lowestV, voltageV);
    reached.highestV = Math.max(reached.highestV, voltageV);
    if (faults.size > 0 && faults.get("cell-wire-open")?.index === index) return NO_CELL;
    return voltageV + random.uniform(-NOISE_V, NOISE_V);
  }

  return {
    faults: { "cell-wire-open": "makes cell `index` read as not available" },
    probes: {
      cellMinV: () => Math.min(...voltagesV()),
      cellMaxV: () => Math.max(...voltagesV()),
      cellSpreadV: () => Math.max(...voltagesV()) - Math.min(...voltagesV()),
      lowestCellEverV: () => reached.lowestV,
      highestCellEverV: () => reached.highestV,
    },
    step(nowS: number, send: (frame: CanFrame) => void): void {
      if (!isScanDue(nowS)) return;
      for (let first = 0; first < cells.all.length; first += 3) {
        const group = {
          Group: first / 3,
          Cell0: measure(first),
          Cell1: measure(first + 1),
          Cell2: measure(first + 2),
        };
        send(type.write(group, nowS));
      }
    },
  };
};
