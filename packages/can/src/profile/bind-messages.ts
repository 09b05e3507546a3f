import type { Database } from "../dbc/index.ts";
import { frameKey } from "../frame.ts";
import { Addressing, hexId } from "./addressing.ts";
import { Binder, listNames, Mismatch } from "./binder.ts";
import { ProfileMessage } from "./profile-message.ts";
import { signalsAlongRun } from "./runs.ts";
import type { AddressSettings, MessageSettings } from "./schema.ts";

/** Binds a profile's messages to its DBC. A message's own address comes before the pack's. */
export function bindMessages(
  database: Database,
  messages: Readonly<Record<string, MessageSettings>>,
  pack: AddressSettings,
  port: number | undefined,
): ProfileMessage[] {
  const addressing = new Addressing(database);
  const owners = new Map<string, string>();
  const bound = Object.entries(messages).flatMap(([name, settings]) => {
    const path = ["messages", name];
    const described = database.findMessage(name);
    if (!described)
      throw new Mismatch(`the DBC has no such message; ${listNames(database.messages, name)}`, path);
    const binder = new Binder(described, path);
    const { idOffset = pack.idOffset ?? 0, sourceAddress = pack.sourceAddress, repeat } = settings;
    if (settings.sourceAddress !== undefined && !described.extended)
      binder.at("sourceAddress").refuse("only a message with a 29-bit id has one");
    return signalsAlongRun(settings, binder).map((signals, turn) => {
      const address = { idOffset: idOffset + turn * (repeat?.idStep ?? 0), sourceAddress };
      const { message, ids } = addressing.place(binder, address, settings.crc?.includeId === true);
      const key = `${frameKey(ids.id & ids.mask, ids.extended)} ${ids.mask}`;
      if (owners.has(key)) binder.refuse(`the id ${hexId(ids.id)} is read as ${owners.get(key)} already`);
      owners.set(key, name);
      return new ProfileMessage(settings, signals, { ...ids, port }, new Binder(message, path));
    });
  });
  refuseTwinSensors(bound);
  return bound;
}

/** A sensor that is only shown is known by its name alone. */
function refuseTwinSensors(messages: readonly ProfileMessage[]): void {
  const names = new Set<string>();
  for (const { message, mappings } of messages) {
    for (const { name, signal } of mappings.filter(({ quantity }) => quantity === "temperatureOtherC")) {
      const path = ["messages", message.name, "signals", signal.name];
      if (names.has(name)) throw new Mismatch(`two sensors are called ${name}; give one another name`, path);
      names.add(name);
    }
  }
}
