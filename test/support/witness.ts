import { HistoryReader } from "@cellwarden/history";
import { monotonicS } from "@cellwarden/runtime";
import { expect } from "vitest";
import { storedEvents } from "./history.ts";
import { type Live, until } from "./live.ts";
import { livePack } from "./live-pack.ts";

/** Times that a dozen processes can keep on a busy machine. */
export const UNHURRIED = {
  timing: { staleS: 2, leaseS: 2 },
  contactors: { prechargeRestS: 1, feedbackS: 1.5 },
};

/** A simulated pack whose contactors and records are held to account while its gateway suffers faults. */
export async function witness(live: Live, file: string, natsAddress: string) {
  const rig = await livePack(live, file, natsAddress);
  const { probes } = rig.simulated;
  const reader = new HistoryReader(rig.bus, { timeoutMs: 2000 });
  const events = () => storedEvents(reader, rig.pack.id);
  const acknowledged = new Set<string>();
  let closes = 0;

  /** Waits until the request's event is stored, with every event that was ever stored, each of them once. */
  async function expectRecorded({ requestId }) {
    const stored = await until(async () => {
      const found = await events();
      return found.some(({ outcome }) => outcome?.requestId === requestId) && found;
    }, "the request to be recorded");
    const ids = stored.map(({ id }) => id);
    expect(ids).toEqual([...new Set(ids)]);
    expect(ids).toEqual(expect.arrayContaining([...acknowledged]));
    for (const id of ids) acknowledged.add(id);
    return stored;
  }

  /** Waits until the supervisor has spoken for this long. */
  async function runsFor(seconds: number) {
    const endS = monotonicS() + seconds;
    await until(() => rig.state().supervisor?.stampS > endS);
  }

  /** The contactors are as given, have never closed unasked, and never closed onto an empty link. */
  function expectContactors(expected: "open" | "closed") {
    const faults = JSON.stringify(rig.state().supervisor?.faults);
    const truth = [probes.anyClosed(), probes.connected(), probes.prechargeAttempts(), probes.inrushes()];
    expect(truth, faults).toEqual([expected === "closed", expected === "closed", closes, 0]);
  }

  /** One request closes the pack. Resolves to its outcome. */
  async function close() {
    await rig.healthy();
    if (!probes.anyClosed()) closes++;
    const outcome = await rig.request("close");
    expect(outcome, outcome.reason).toMatchObject({ result: "done" });
    expectContactors("closed");
    return outcome;
  }

  const faults = () => rig.state().supervisor?.faults.map(({ code }) => code) ?? [];
  const isWhole = () => rig.state().staleParts.length === 0 && faults().every((code) => code === "tripped");

  /** No fault is left but a trip's alarm, one request closes the pack, and the record is complete. */
  async function expectRecovery() {
    await rig.healthy();
    await until(isWhole).catch(() => expect([faults(), rig.state().staleParts]).toEqual([[], []]));
    return expectRecorded(await close());
  }

  return {
    ...rig,
    probes,
    reader,
    events,
    faults,
    runsFor,
    close,
    expectContactors,
    expectRecorded,
    expectRecovery,
  };
}
