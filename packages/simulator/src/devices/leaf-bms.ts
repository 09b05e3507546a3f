import { at, clamp, type Random } from "@cellwarden/battery/numeric";
import type { Device } from "@cellwarden/config";
import { cellReader } from "../boards/cell-reader.ts";
import { temperatureSensor } from "../boards/sensor.ts";
import type { Part } from "../part.ts";
import type { World } from "../world.ts";

export const LEAF_CELLS = 96;
// No source says which cells its sensors touch, so each quarter of the string gets one.
const SENSOR_CELLS = [5, 29, 53, 77];
// Nissan does not publish how the limits fall. These tapers are made up, from the full power to none.
const CHARGE = { fullW: 70_000, cellV: [4.1, 4.22], coldC: [5, -20], hotC: [50, 60] } as const;
const DISCHARGE = { fullW: 110_000, cellV: [3.3, 2.8], coldC: [-10, -30], hotC: [50, 60] } as const;

const FAULTS = {
  "bms-limits-power": "makes the pack's own BMS allow only `value` watts, either way",
  "bms-stops-charge": "makes the pack's own BMS ask for charging to stop",
  "bms-requests-stop": "makes the pack's own BMS ask for the contactors to open",
};

export interface LeafReadings {
  /** Undefined where a channel has failed, or has no sensor. */
  readonly cellsV: readonly (number | undefined)[];
  readonly temperaturesC: readonly (number | undefined)[];
  readonly chargeW: number;
  readonly dischargeW: number;
}

const taper = (value: number, [full, none]: readonly [number, number]): number =>
  clamp((none - value) / (none - full), 0, 1);

const known = (values: readonly (number | undefined)[]): number[] =>
  values.filter((each) => each !== undefined);

/** What a Leaf's own BMS measures, and the limits that it works out from those same sensors. */
export function leafBms(world: World, device: Device, random: Random): Part & { scan(): LeafReadings } {
  const { cells, faults } = world;
  const reader = cellReader(world, random);
  const thermistors = temperatureSensor(faults);
  // Only the first packs and the 62 kWh one have a third sensor.
  const hasThird = !/^(30|40)/.test(device.choices.variant ?? "");

  function allowedW(side: typeof CHARGE | typeof DISCHARGE, cellV: number, sensedC: number[]): number {
    const shares = [taper(Math.min(...sensedC), side.coldC), taper(Math.max(...sensedC), side.hotC)];
    const ownW = side.fullW * Math.min(taper(cellV, side.cellV), ...shares);
    return Math.min(ownW, faults.get("bms-limits-power")?.value ?? ownW);
  }

  return {
    faults: { ...FAULTS, ...reader.faults, ...thermistors.faults },
    probes: reader.probes,
    scan(): LeafReadings {
      const cellsV = Array.from({ length: LEAF_CELLS }, (_, index) => reader.read(index));
      const temperaturesC = SENSOR_CELLS.map((cell, place) =>
        place === 2 && !hasThird ? undefined : thermistors.read(at(cells.all, cell).temperatureC, cell),
      );
      return {
        cellsV,
        temperaturesC,
        chargeW: allowedW(CHARGE, Math.max(...known(cellsV)), known(temperaturesC)),
        dischargeW: allowedW(DISCHARGE, Math.min(...known(cellsV)), known(temperaturesC)),
      };
    },
  };
}
