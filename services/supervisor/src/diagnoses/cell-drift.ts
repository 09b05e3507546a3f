import { type Diagnosis, reportedBy } from "./diagnosis.ts";

export const CELL_DRIFT: readonly Diagnosis[] = [
  {
    ...reportedBy("cell-drift", "cell-drifting"),
    number: 111,
    severity: "warning",
    reaction: "none",
    when: "on three days, a cell has stood at least 18 mV below its neighbours and below its own usual place at that pack voltage",
    summary: "A cell is drifting away from its neighbours",
    advice: "Have the cell tested soon: a cell that loses charge by itself can have an internal short.",
    // Three whole days, after the rest of the day on which it fell.
    detectS: () => 4 * 86_400,
  },
];
