import { type Profile, promises, type Quantity } from "@cellwarden/can/profile";
import { z } from "zod";
import type { Problem } from "../problem.ts";
import type { PollingSettings } from "./polling.ts";

const seconds = z.number().min(0.005).max(3600);

export const timingSchema = z.strictObject({
  /** How often the pack sends its voltage and current, all its cells, and all its temperatures. */
  fastS: seconds.optional(),
  cellsS: seconds.optional(),
  temperaturesS: seconds.optional(),
  /** Data is stale after five of its periods, and never sooner than this. */
  staleS: seconds.optional(),
  commandS: seconds.default(0.05),
  /** The pack's controller opens after this long without a command. */
  leaseS: seconds.default(0.3),
  /** Data that is still missing this long after the start is reported. */
  bootS: seconds.default(30),
});

export type Source = "fast" | "cells" | "temperatures";

export interface Timing {
  readonly periodS: Readonly<Record<Source, number>>;
  readonly staleS: Readonly<Record<Source, number>>;
  readonly commandS: number;
  readonly leaseS: number;
  readonly bootS: number;
  /** The bridge refuses to close on data older than this. */
  readonly commandAgeS: number;
  /** A service that says nothing for this long is lost, and a relay that it asked for is dropped. */
  readonly serviceLostS: number;
}

const NATIVE_PERIODS_S = { fast: 0.02, cells: 0.1, temperatures: 0.5 };
const NATIVE_STALE_S = 0.25;
// Another maker's BMS protects its own pack, and its recordings have gaps.
const FOREIGN_STALE_S = 2;
const STALE_PERIODS = 5;
const CELL_QUANTITIES: Quantity[] = ["cellMinV", "cellMaxV", "cellVoltageV"];
const UNSTATED_PERIOD_S = 1;

/** A profile's period is that of one whole round of a multiplexed message. */
function foreignPeriodsS(profile: Profile, polling: PollingSettings): Record<Source, number> {
  const { diagnostics } = profile;
  const slowest = (...wanted: Quantity[]): number => {
    const carriers = profile.messages.filter(({ quantities }) =>
      quantities.some((each) => wanted.includes(each)),
    );
    const periodsS = carriers.map(({ periodS }) => periodS ?? UNSTATED_PERIOD_S);
    const isBroadcast = (quantity: Quantity): boolean =>
      carriers.some(({ quantities }) => quantities.includes(quantity));
    const isPolled = diagnostics?.quantities.some((each) => wanted.includes(each) && !isBroadcast(each));
    // Replies that nobody may ask for must not make what the pack broadcasts go stale later.
    if (diagnostics && isPolled && (polling.enabled || carriers.length === 0))
      periodsS.push(polling.periodS ?? diagnostics.periodS);
    return Math.max(0, ...periodsS) || UNSTATED_PERIOD_S;
  };
  return {
    // A pack voltage that follows from the cells is only as fresh as they are.
    fast: slowest(
      "currentA",
      ...(promises(profile, "packVoltageV") || diagnostics?.quantities.includes("packVoltageV")
        ? ["packVoltageV" as const]
        : CELL_QUANTITIES),
    ),
    cells: slowest(...CELL_QUANTITIES),
    temperatures: slowest("temperatureMinC", "temperatureMaxC", "temperatureMeanC", "temperatureC"),
  };
}

export function resolveTiming(
  { timing: given, polling }: { timing: z.output<typeof timingSchema>; polling: PollingSettings },
  foreign: Profile | undefined,
): Timing {
  const usual = foreign ? foreignPeriodsS(foreign, polling) : NATIVE_PERIODS_S;
  const fast = given.fastS ?? usual.fast;
  const cells = given.cellsS ?? usual.cells;
  const temperatures = given.temperaturesS ?? usual.temperatures;
  const leastS = given.staleS ?? (foreign ? FOREIGN_STALE_S : NATIVE_STALE_S);
  const staleAfter = (periodS: number): number => Math.max(leastS, STALE_PERIODS * periodS);
  return {
    periodS: { fast, cells, temperatures },
    staleS: { fast: staleAfter(fast), cells: staleAfter(cells), temperatures: staleAfter(temperatures) },
    commandS: given.commandS,
    leaseS: given.leaseS,
    bootS: given.bootS,
    commandAgeS: staleAfter(fast) + given.commandS,
    serviceLostS: Math.max(3, 2 * staleAfter(fast), 6 * given.commandS),
  };
}

export function checkTiming({ commandS, leaseS }: Timing): Problem[] {
  if (leaseS >= 3 * commandS) return [];
  const message = `${leaseS} s must cover at least three command periods of ${commandS} s`;
  return [{ path: ["timing", "leaseS"], message }];
}
