import type { Binder } from "./binder.ts";
import { isIndexed, MAX_INDEX } from "./quantity.ts";
import type { MappingSettings, MessageSettings } from "./schema.ts";

// Short forms for many cells: a run of signals in one message, and a run of ids with one layout.

export interface SignalEntry {
  /** As written in the profile, where it may stand for a run. */
  readonly key: string;
  readonly name: string;
  readonly settings: MappingSettings;
}

/** The signals of each id in the message's run. A message that does not repeat has one. */
export function signalsAlongRun({ signals, repeat }: MessageSettings, binder: Binder): SignalEntry[][] {
  const entries = Object.entries(signals).flatMap(([key, settings]) =>
    spellOut(key, settings, binder.at("signals", key)),
  );
  if (!repeat) return [entries];
  const steps = entries.map((entry) => {
    const { quantity } = entry.settings;
    const place = binder.at("signals", entry.key);
    if (quantity === "fault") return 0;
    if (!isIndexed(quantity))
      place.refuse(`a repeated message can hold cells, their temperatures and faults`);
    return repeat.indexStep ?? spanOf(entries, entry, place);
  });
  return Array.from({ length: repeat.count }, (_, turn) =>
    entries.map((entry, at) => ({
      ...entry,
      settings: advanced(entry.settings, turn * (steps[at] as number), binder.at("repeat")),
    })),
  );
}

/** `Cell1..Cell5` stands for five signals, whose indexes count up from the one given. */
function spellOut(key: string, settings: MappingSettings, binder: Binder): SignalEntry[] {
  if (!key.includes("..") || binder.message.findSignal(key)) return [{ key, name: key, settings }];
  const [, before, first = "", after, last] = /^(\w*?)(\d+)(\w*?)\.\.\1(\d+)\3$/.exec(key) ?? [];
  const count = Number(last) - Number(first) + 1;
  if (!(count > 1 && count <= MAX_INDEX))
    binder.refuse("a run of signals differs only in a rising number, as in Cell1..Cell4");
  if (!isIndexed(settings.quantity)) binder.refuse("a run of signals is for cellVoltageV and temperatureC");
  return Array.from({ length: count }, (_, at) => ({
    key,
    name: `${before}${String(Number(first) + at).padStart(first.length, "0")}${after}`,
    settings: advanced(settings, at, binder),
  }));
}

/** How many indexes of an entry's quantity one frame covers. */
function spanOf(entries: readonly SignalEntry[], { settings }: SignalEntry, binder: Binder): number {
  const indexes = entries
    .filter((other) => other.settings.quantity === settings.quantity)
    .map(({ settings: { index } }) =>
      typeof index === "number" ? index : binder.refuse("an index from a signal needs repeat.indexStep"),
    );
  return Math.max(...indexes) - Math.min(...indexes) + 1;
}

function advanced(settings: MappingSettings, by: number, binder: Binder): MappingSettings {
  const { index } = settings;
  if (index === undefined) return settings;
  if (typeof index !== "number") return { ...settings, index: { ...index, offset: index.offset + by } };
  if (index + by > MAX_INDEX) binder.refuse(`the run goes past the index ${MAX_INDEX}`);
  return { ...settings, index: index + by };
}
