import type { CanFrame } from "@cellwarden/can";
import { FrameType } from "@cellwarden/can/native";
import type { Pack } from "@cellwarden/config";
import { every } from "../every.ts";
import type { Board } from "../world.ts";

interface Scan {
  readonly message: string;
  /** The signals that hold the readings of one group of cells. The signal `Group` numbers the frames. */
  readonly signals: readonly string[];
  /** How many readings there are; by default one for each cell. */
  readonly count?: number;
  readonly periodS: number;
  /** Also called for the places in the last frame that lie beyond the last cell. */
  readonly measure: (cell: number) => number;
}

/** The `step` of a board that reads every cell once a period, and sends the readings a few to a frame. */
export function cellScan(
  pack: Pack,
  { message, signals, count = pack.cells.inSeries, periodS, measure }: Scan,
): Board["step"] {
  const type = new FrameType(pack.profile, message, ["Group", ...signals]);
  const isScanDue = every(periodS);
  return (nowS: number, send: (frame: CanFrame) => void): void => {
    if (!isScanDue(nowS)) return;
    for (let group = 0; group * signals.length < count; group++) {
      const values: Record<string, number> = { Group: group };
      let cell = group * signals.length;
      for (const signal of signals) values[signal] = measure(cell++);
      send(type.write(values, nowS));
    }
  };
}
