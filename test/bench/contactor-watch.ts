import type { NatsBus } from "@cellwarden/runtime";

const CONTACTOR_COMMAND_ID = 0x010;

/** From now on, counts a closed pack's openings and times its commands, by the bridge's own stamps. */
export function watchContactors(bus: NatsBus, packId: string) {
  const seen = {
    openings: 0,
    commands: 0,
    longestGapMs: 0,
    lastCommandS: Number.NaN,
    faults: [] as string[],
  };
  let wasClosed = true;
  bus.subscribe(packId, "wire.out", ({ frames }) => {
    for (const { timeS } of frames.filter(({ id }) => id === CONTACTOR_COMMAND_ID)) {
      if (seen.commands++ > 0)
        seen.longestGapMs = Math.max(seen.longestGapMs, 1000 * (timeS - seen.lastCommandS));
      seen.lastCommandS = timeS;
    }
  });
  // The controller's own feedback also shows an opening that the supervisor did not command.
  bus.subscribe(packId, "supervisor", ({ phase, feedback }) => {
    const isClosed = phase === "closed" && feedback?.positive === true && feedback.negative;
    if (wasClosed && !isClosed) seen.openings++;
    wasClosed = isClosed;
  });
  bus.subscribe(packId, "event", ({ kind, fault }) => {
    if (kind === "fault-raised") seen.faults.push(`${fault.code} (${fault.detail})`);
  });
  return seen;
}
