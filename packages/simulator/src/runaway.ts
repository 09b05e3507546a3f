import type { Board, World } from "./world.ts";

// A cell in runaway stops heating after this rise, when it has burnt out.
const RUNAWAY_GAIN_C = 400;

/** A cell that heats itself. */
export function runaway({ pack, cells, faults }: World): Board {
  let gainedC = 0;
  return {
    faults: {
      "cell-runaway":
        "heats cell `index` by `value` °C a second, and twice as fast for each 10 °C that it gains",
    },
    step(): void {
      const fault = faults.get("cell-runaway");
      const cell = fault && cells.all[fault.index ?? 0];
      if (cell && gainedC < RUNAWAY_GAIN_C) {
        const stepC = ((fault.value ?? 0.1) * 2 ** (gainedC / 10) * pack.timing.periodS.fast) / 2;
        cell.temperatureC += Math.min(stepC, RUNAWAY_GAIN_C - gainedC);
        gainedC += stepC;
      } else if (!cell) gainedC = 0;
    },
  };
}
