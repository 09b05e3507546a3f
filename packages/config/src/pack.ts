import { factsOf } from "@cellwarden/battery/chemistry";
import type { Profile } from "@cellwarden/can/profile";
import type { PackInfo } from "@cellwarden/proto";
import type { Device } from "./devices/device.ts";
import type { PackFile } from "./schema.ts";
import type { Cells } from "./sections/cells.ts";
import type { Limits } from "./sections/limits.ts";
import type { Timing } from "./sections/timing.ts";

/** A pack file that has been checked, with every default filled in. */
export interface Pack extends Omit<PackFile, "name" | "profile" | "devices" | "cells" | "limits" | "timing"> {
  readonly name: string;
  /** Paths in the pack file are relative to its folder. */
  readonly file: string;
  /** The pack's own keys after overrides, from which the same pack can be made again. */
  readonly source: Readonly<Record<string, unknown>>;
  readonly devices: readonly Device[];
  /** All the devices' profiles as one, in which each input has one source. */
  readonly profile: Profile;
  /** Whether the pack has our own boards and nothing else. */
  readonly native: boolean;
  /** Keys that count for nothing, though their writer may have meant something by them. */
  readonly warnings: readonly string[];
  readonly cells: Cells;
  readonly limits: Limits;
  readonly timing: Timing;
}

/** Below this, current is the sensor's offset or a standby load, and counts as neither charge nor discharge. */
export function flowThresholdA({ cells, limits }: Pack): number {
  return Math.max(cells.capacityAh / 100, 0.003 * Math.max(limits.chargeCurrentA, limits.dischargeCurrentA));
}

export function packInfo({ id, name, site, profile, mode, cells, limits }: Pack): PackInfo {
  return {
    id,
    name,
    site,
    profile: profile.name,
    controlled: mode === "control",
    chemistry: cells.chemistry,
    cellsInSeries: cells.inSeries,
    cellsPerModule: cells.perModule,
    capacityAh: cells.capacityAh,
    nominalVoltageV: cells.inSeries * factsOf(cells.chemistry).nominalV,
    cellEmptyV: limits.cellEmptyV,
    cellFullV: limits.cellFullV,
  };
}
