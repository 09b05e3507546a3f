import { FrameTable, keyOf } from "@cellwarden/can";
import { type LogFrame, SharedIds } from "@cellwarden/can/log";
import type { Profile, ProfileMessage } from "@cellwarden/can/profile";
import { InputError } from "@cellwarden/input";

/**
 * Passes a log on, and ends it with an error if the profile would mix the values of two buses.
 * Where they share an id and the values stay right, `warn` hears of it.
 */
export async function* guardBuses(
  log: AsyncIterable<LogFrame[]>,
  { messages, diagnostics }: Profile,
  warn: (message: string) => void,
): AsyncGenerator<LogFrame[]> {
  const table = new FrameTable(messages.map((entry) => [entry.ids, entry]));
  const entryOf = (frame: LogFrame): ProfileMessage | undefined => table.get(keyOf(frame));
  const sayTheSame = (frame: LogFrame, other: LogFrame): boolean =>
    entryOf(frame)?.mappings.every((mapping) =>
      Object.is(mapping.read(frame.data), mapping.read(other.data)),
    ) ?? true;
  const [heard, used] = [new SharedIds(), new SharedIds(sayTheSame)];
  for await (const frames of log) {
    for (const frame of frames) {
      const entry = entryOf(frame);
      if (entry || keyOf(frame) === diagnostics?.replyKey) heard.note(frame);
      if (entry && !entry.isShort(frame.data) && entry.checksum?.matches(frame.data) !== false)
        used.note(frame);
    }
    yield frames;
  }
  if (used.clash) throw new InputError(`${used.request}. \`cellwarden can identify\` says which that is`);
  if (heard.request) warn(heard.request);
}
