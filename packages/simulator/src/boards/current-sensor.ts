import { clamp } from "@cellwarden/battery/numeric";
import type { CanFrame } from "@cellwarden/can";
import { FrameType } from "@cellwarden/can/native";
import { every } from "../every.ts";
import type { BoardFactory } from "../world.ts";
import { noiseOf, Sensor } from "./sensor.ts";

// As shares of the pack's rated current.
const NOISE = 1e-4;
const OFFSET = 3e-4;
// One step beyond this is the code for "not available".
const RANGE_A = 8388.607;

export const currentSensor: BoardFactory = ({ pack, circuit, faults }, random) => {
  const type = new FrameType(pack.profile, "PackCurrent", ["Current"]);
  const isDue = every(pack.timing.periodS.fast);
  const ratedA = pack.limits.dischargeCurrentA;
  const offsetA = random.uniform(-OFFSET, OFFSET) * ratedA;
  const sensor = new Sensor(faults, "current", "the measured current", 0.1);
  return {
    faults: sensor.faults,
    step(nowS: number, send: (frame: CanFrame) => void): void {
      if (!isDue(nowS)) return;
      const currentA = sensor.read(
        circuit.currentA + noiseOf(faults, random).normal(offsetA, NOISE * ratedA),
      );
      send(
        type.write(
          { Current: currentA === undefined ? -Infinity : clamp(currentA, -RANGE_A, RANGE_A) },
          nowS,
        ),
      );
    },
  };
};
