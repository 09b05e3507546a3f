import { type Profile, promises, type Quantity } from "@cellwarden/can/profile";
import { z } from "zod";
import { type Device, isNative } from "../devices/device.ts";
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
  commandS: seconds.optional(),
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

const COMMAND_S = 0.05;
const SHORT_STALE_S = 0.25;
// Another maker's BMS protects its own pack, and its recordings have gaps.
const FOREIGN_STALE_S = 2;
const STALE_PERIODS = 5;
const CELL_QUANTITIES: Quantity[] = ["cellMinV", "cellMaxV", "cellVoltageV"];
const UNSTATED_PERIOD_S = 1;

/** A profile's period is that of one whole round of a multiplexed message. */
function periodsOf(
  profile: Profile,
  polling: PollingSettings,
  isControlled: boolean,
): Record<Source, number> {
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
      ...(isControlled ? ["linkVoltageV" as const] : []),
      ...(promises(profile, "packVoltageV") || diagnostics?.quantities.includes("packVoltageV")
        ? ["packVoltageV" as const]
        : CELL_QUANTITIES),
    ),
    cells: slowest(...CELL_QUANTITIES),
    temperatures: slowest("temperatureMinC", "temperatureMaxC", "temperatureMeanC", "temperatureC"),
  };
}

interface Given {
  readonly mode: "monitor" | "control";
  readonly timing: z.output<typeof timingSchema>;
  readonly polling: PollingSettings;
}

export function resolveTiming(
  { mode, timing: given, polling }: Given,
  pack: { readonly profile: Profile; readonly devices: readonly Device[] },
): Timing {
  const isControlled = mode === "control";
  const usual = periodsOf(pack.profile, polling, isControlled);
  const fast = given.fastS ?? usual.fast;
  const cells = given.cellsS ?? usual.cells;
  const temperatures = given.temperaturesS ?? usual.temperatures;
  const staleAfter = (periodS: number, isUrgent: boolean): number =>
    Math.max(given.staleS ?? (isUrgent ? SHORT_STALE_S : FOREIGN_STALE_S), STALE_PERIODS * periodS);
  const commands = isControlled ? pack.devices.flatMap(({ profile }) => profile.commands?.frames ?? []) : [];
  // Only a command sends a device's frames, so commands come as often as the quickest device wants them.
  const commandS =
    given.commandS ?? Math.min(COMMAND_S, ...commands.flatMap(({ entry }) => entry.periodS ?? []));
  // Our own controller reports as often as the current comes, whatever its DBC says.
  const statusS =
    isControlled && !isNative(pack, "contactors") ? (pack.profile.commands?.status.periodS ?? 0) : 0;
  const fastStaleS = staleAfter(Math.max(fast, statusS), isControlled || isNative(pack, "current"));
  return {
    periodS: { fast, cells, temperatures },
    staleS: {
      fast: fastStaleS,
      cells: staleAfter(cells, isNative(pack, "cells")),
      temperatures: staleAfter(temperatures, isNative(pack, "temperatures")),
    },
    commandS,
    leaseS: given.leaseS,
    bootS: given.bootS,
    commandAgeS: fastStaleS + commandS,
    serviceLostS: Math.max(3, 2 * fastStaleS, 6 * commandS),
  };
}

export function checkTiming({ commandS, leaseS }: Timing): Problem[] {
  if (leaseS >= 3 * commandS) return [];
  const message = `${leaseS} s must cover at least three command periods of ${commandS} s`;
  return [{ path: ["timing", "leaseS"], message }];
}
