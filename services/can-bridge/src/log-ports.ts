import { FrameTable, frameKey } from "@cellwarden/can";
import type { LogFrame } from "@cellwarden/can/log";
import type { ProfileMessage } from "@cellwarden/can/profile";
import { interfacesOf, type Pack } from "@cellwarden/config";

const MAX_TALLIES = 1000;

/**
 * Gives each frame of a log the port of the device that it belongs to, whatever the log calls its buses. Where two
 * devices use one id, the lengths and CRCs of that id's frames on that bus decide.
 */
export function withPorts(log: AsyncIterable<LogFrame[]>, pack: Pack): AsyncIterable<LogFrame[]> {
  const ports = [...interfacesOf(pack).keys()];
  if (ports.length === 1) return log;
  const { messages, diagnostics } = pack.profile;
  const table = new FrameTable<ProfileMessage | "diagnostic">([
    ...(diagnostics?.ids ?? []).map((ids) => [ids, "diagnostic"] as const),
    ...messages.map((entry) => [entry.ids, entry] as const),
  ]);
  const tallies = new Map<string, number[]>();

  function portOf({ id, extended, data, bus }: LogFrame): number {
    const users = ports.filter((port) => table.get(frameKey(id, extended, port)));
    if (users.length < 2) return users[0] ?? 0;
    const key = `${bus} ${frameKey(id, extended)}`;
    const before = tallies.get(key);
    const tally = users.map(
      (port, at) => (before?.[at] ?? 0) + fit(table.get(frameKey(id, extended, port)), data),
    );
    if (before || tallies.size < MAX_TALLIES) tallies.set(key, tally);
    return users[tally.indexOf(Math.max(...tally))] as number;
  }
  async function* placed(): AsyncGenerator<LogFrame[]> {
    for await (const frames of log) {
      for (const frame of frames) frame.port = portOf(frame) || undefined;
      yield frames;
    }
  }
  return placed();
}

function fit(entry: ProfileMessage | "diagnostic" | undefined, data: Uint8Array): number {
  if (typeof entry !== "object") return 1;
  if (entry.isShort(data) || entry.checksum?.matches(data) === false) return 0;
  return 1 + Number(entry.checksum !== undefined) + Number(entry.message.length === data.length);
}
