import type { CanFrame } from "@cellwarden/can";
import { FrameType } from "@cellwarden/can/native";
import { every } from "../every.ts";
import type { BoardFactory } from "../world.ts";

const NOISE_C = 0.05;

export const thermalBoard: BoardFactory = ({ pack, cells }, random) => {
  const type = new FrameType(pack.profile, "Temperatures", ["Group", "Sensor0", "Sensor1", "Sensor2"]);
  const isScanDue = every(pack.timing.periodS.temperatures);
  const measure = (index: number): number =>
    (cells.all[index]?.temperatureC ?? Number.POSITIVE_INFINITY) + random.uniform(-NOISE_C, NOISE_C);
  return {
    step(nowS: number, send: (frame: CanFrame) => void): void {
      if (!isScanDue(nowS)) return;
      for (let first = 0; first < cells.all.length; first += 3) {
        const group = {
          Group: first / 3,
          Sensor0: measure(first),
          Sensor1: measure(first + 1),
          Sensor2: measure(first + 2),
        };
        send(type.write(group, nowS));
      }
    },
  };
};
