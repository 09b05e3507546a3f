import type { CanFrame } from "@cellwarden/can";
import { FrameType } from "@cellwarden/can/native";
import { every } from "../every.ts";
import type { BoardFactory } from "../world.ts";
import { rawHvBoard } from "./raw-hv-board.ts";
import { hvSensors, noiseOf, type Sensor } from "./sensor.ts";

const NOISE_SHARE = 1e-4;

export const hvBoard: BoardFactory = (world, random) =>
  rawHvBoard(world, random) ?? digitalBoard(world, random);

const digitalBoard: BoardFactory = ({ pack, circuit, faults }, random) => {
  const type = new FrameType(pack.profile, "PackVoltages", ["PackVoltage", "LinkVoltage"]);
  const isDue = every(pack.timing.periodS.fast);
  const sensors = hvSensors(faults, 0.001 * pack.cells.inSeries);
  const read = (sensor: Sensor, voltageV: number): number =>
    sensor.read(noiseOf(faults, random).normal(voltageV, NOISE_SHARE * pack.limits.packMaxV)) ?? Infinity;
  return {
    faults: {
      "link-sensor-stuck": "makes the link read as the pack's voltage, whatever it is",
      ...sensors.pack.faults,
      ...sensors.link.faults,
    },
    step(nowS: number, send: (frame: CanFrame) => void): void {
      if (!isDue(nowS)) return;
      const linkV = faults.has("link-sensor-stuck") ? circuit.packV : circuit.linkV;
      send(
        type.write(
          { PackVoltage: read(sensors.pack, circuit.packV), LinkVoltage: read(sensors.link, linkV) },
          nowS,
        ),
      );
    },
  };
};
