import { flowThresholdA, isWatched, type Pack, type Source, sourceOf } from "@cellwarden/config";
import {
  type BusState,
  type Contactors,
  type Evidence,
  type Finding,
  type Limits,
  type Phase,
  type Reading,
  trusted,
} from "@cellwarden/proto";
import type { Neighbours } from "./bank/neighbours.ts";
import type { Direction } from "./direction.ts";
import type { Reported } from "./reported-limits.ts";
import type { Stall } from "./stalls.ts";

export type Reporter =
  "hv" | "thermal" | "soc" | "balancing" | "impedance" | "cell-drift" | "recorder" | "site-protocols";

/** What a diagnosis saw, in plain words, and the cell or sensor concerned. */
export interface Cause {
  readonly detail: string;
  readonly index?: number;
}

export interface ControllerReport {
  readonly closed: Contactors;
  /** Whether both mains are read from auxiliary contacts, and not assumed from the command. */
  readonly isMeasured: boolean;
  readonly leaseLapsed: boolean;
  readonly stampS: number;
}

/** The last valid sample of each safety input, marked stale once it is too old. */
export type Readings = Omit<Evidence, "phase">;

/** The pack as the inputs show it at one instant. A number is undefined unless it is valid and fresh. */
export interface Measurements {
  readonly pack: Pack;
  readonly nowS: number;
  readonly sinceStartS: number;
  readonly readings: Readings;
  readonly packV?: number;
  readonly linkV?: number;
  readonly currentA?: number;
  readonly cellMinV?: number;
  readonly cellMaxV?: number;
  readonly cellMinIndex?: number;
  readonly cellMaxIndex?: number;
  /** The extremes are those of the channels that can be read. These say whether that is enough of them. */
  readonly coverage: Readonly<Record<"cells" | "temperatures", Reading["quality"]>>;
  readonly unreadableCells: readonly number[];
  readonly minC?: number;
  readonly maxC?: number;
  readonly hottestCell?: number;
  readonly socPercent?: number;
  readonly insulationOhmPerV: Reading;
  /** Undefined unless it is fresh. */
  readonly controller?: ControllerReport;
  readonly isControllerStale: boolean;
  readonly interlockClosed?: boolean;
  readonly isInterlockLost: boolean;
  /** Each device whose set-up has not been verified, with the cause. */
  readonly unreadyDevices: readonly string[];
  /** The limits and fault flags of another maker's BMS, where the profile maps any. */
  readonly reported?: Reported;
  /** Undefined for a pack that stands alone. */
  readonly bank?: Neighbours;
  readonly bus: BusState;
  /** Undefined until the bridge has been heard. */
  readonly isSimulated?: boolean;
  readonly recentCrcErrors: number;
  readonly recentCounterErrors: number;
  readonly lostServices: readonly string[];
  readonly stalls: readonly Stall[];
  /** Undefined for a service that is expected but has not reported yet. */
  readonly findings: Readonly<Record<Reporter, readonly Finding[] | undefined>>;
  /** The stamp of the newest sample of each kind, on which debouncing runs. */
  readonly stampS: Readonly<Record<Source | "current" | "controller" | "clock", number>>;
}

/** What the supervisor itself is doing. */
export interface ControlState {
  readonly phase: Phase;
  readonly commanded: Contactors;
  /** By this stamp the controller has either obeyed that command or let its lease lapse. */
  readonly commandEffectiveS: number;
  /** What protection allows, and what is published once restrictions have lowered it. */
  readonly limits: Limits;
  readonly restrictedLimits: Limits;
  /** The rating that holds now in each direction: the peak, until its heat is spent. */
  readonly overload: Readonly<Record<Direction, { readonly ratedA: number }>>;
  /** What the sensors have shown over time. */
  readonly cellFloorV: number;
  readonly reversedCurrent: Cause | undefined;
  /** Why the pack may not close in service until it has been commissioned. */
  readonly uncommissioned: string | undefined;
  /** A check withholds the commands on purpose. */
  readonly isSilent: boolean;
  /** Things that happened in this very step, by the code of their diagnosis. */
  readonly incidents: ReadonlyMap<string, Cause>;
}

/** The longest that contactors can go on following an earlier command. */
export function commandLatencyS({ timing }: Pack): number {
  return timing.commandAgeS + timing.leaseS;
}

/** The most that a sound current sensor reads while the contactors are open. */
export function largestOffsetA(pack: Pack): number {
  return 2 * flowThresholdA(pack);
}

const NOT_NEEDED = "not needed";

/** The safety inputs that are not fresh, in plain words. Nothing closes until there are none. */
export function missingInputs(measurements: Measurements): string[] {
  const { coverage, pack, controller, reported } = measurements;
  const cellsV = coverage.cells === "valid" ? measurements.cellMinV : undefined;
  const temperatureC = coverage.temperatures === "valid" ? measurements.maxC : undefined;
  const inputs = {
    "pack voltage": measurements.packV,
    "link voltage": measurements.linkV,
    current: measurements.currentA,
    // A pack that does not give these has a BMS that watches them, and its limits stand in.
    "cell voltages": isWatched(pack, "cells") ? cellsV : NOT_NEEDED,
    temperatures: isWatched(pack, "temperatures") ? temperatureC : NOT_NEEDED,
    "limit from the pack's own BMS":
      (reported?.charge.missing ?? reported?.discharge.missing) ? undefined : NOT_NEEDED,
    "contactor feedback": controller,
    interlock: controller && sourceOf(pack, "interlock") ? measurements.interlockClosed : NOT_NEEDED,
    insulation: pack.hv.insulation.beforeClosing ? trusted(measurements.insulationOhmPerV) : NOT_NEEDED,
  };
  return Object.entries(inputs).flatMap(([name, value]) => (value === undefined ? name : []));
}

export function isCovered({ coverage }: Measurements): boolean {
  return coverage.cells === "valid" && coverage.temperatures === "valid";
}

export function hasStaleInput({ readings, coverage, isControllerStale }: Measurements): boolean {
  const qualities = [...Object.values(readings).map(({ quality }) => quality), ...Object.values(coverage)];
  return isControllerStale || qualities.includes("stale");
}

export function readsOpen({ controller }: Measurements): boolean {
  return controller !== undefined && !Object.values(controller.closed).includes(true);
}
