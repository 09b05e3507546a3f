import { clamp } from "@cellwarden/battery/numeric";
import type { CanFrame } from "@cellwarden/can";
import { FrameType } from "@cellwarden/can/native";
import { nativeDevice } from "@cellwarden/config";
import { every } from "../every.ts";
import type { BoardFactory } from "../world.ts";
import { measures, noiseOf, sensorOf } from "./sensor.ts";

// As shares of the pack's rated current.
const NOISE = 1e-4;
const OFFSET = 3e-4;
// One step beyond this is the code for "not available".
const RANGE_A = 8388.607;

export const currentSensor: BoardFactory = (world, random) => {
  const { pack, circuit, faults } = world;
  const device = nativeDevice(pack);
  if (!device || !measures(device, "current")) return undefined;
  const type = new FrameType(pack.profile, "PackCurrent", ["Current"]);
  const isDue = every(pack.timing.periodS.fast);
  const ratedA = pack.limits.dischargeCurrentA;
  const offsetA = random.uniform(-OFFSET, OFFSET) * ratedA;
  const sensor = sensorOf(world, device, "current", 0.1);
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
