import type { Random } from "@cellwarden/battery/numeric";
import type { CanFrame } from "@cellwarden/can";
import { FrameType } from "@cellwarden/can/native";
import { type Device, nativeDevice } from "@cellwarden/config";
import { every } from "../every.ts";
import type { Board, BoardFactory, World } from "../world.ts";
import { rawHvBoard } from "./raw-hv-board.ts";
import { hvSensors, measures, noiseOf, type Sensor } from "./sensor.ts";

const NOISE_SHARE = 1e-4;

export const hvBoard: BoardFactory = (world, random) => {
  const device = nativeDevice(world.pack);
  if (!device || !(measures(device, "packVoltage") || measures(device, "linkVoltage"))) return undefined;
  return rawHvBoard(world, device, random) ?? digitalBoard(world, device, random);
};

const digitalBoard = (world: World, device: Device, random: Random): Board => {
  const { pack, circuit, faults } = world;
  const type = new FrameType(pack.profile, "PackVoltages", ["PackVoltage", "LinkVoltage"]);
  const isDue = every(pack.timing.periodS.fast);
  const sensors = hvSensors(world, device, 0.001 * pack.cells.inSeries);
  const read = (sensor: Sensor, voltageV: number): number =>
    sensor.read(noiseOf(faults, random).normal(voltageV, NOISE_SHARE * pack.limits.packMaxV)) ?? Infinity;
  return {
    faults: sensors.faults,
    step(nowS: number, send: (frame: CanFrame) => void): void {
      if (!isDue(nowS)) return;
      const linkV = sensors.sensedLinkV();
      send(
        type.write(
          { PackVoltage: read(sensors.pack, circuit.packV), LinkVoltage: read(sensors.link, linkV) },
          nowS,
        ),
      );
    },
  };
};
