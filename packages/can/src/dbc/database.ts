import { InputError } from "@cellwarden/input";
import { frameKey } from "../frame.ts";
import { FrameTable, WHOLE_ID } from "../frame-table.ts";
import { pgnMasks } from "./j1939.ts";
import type { Message } from "./message.ts";

export interface BusNode {
  readonly name: string;
  readonly comment?: string;
}

export class Database {
  readonly file: string;
  readonly messages: readonly Message[];
  readonly nodes: readonly BusNode[];
  /** What was untidy in the file, each as `file:line: cause`. */
  readonly warnings: readonly string[];
  readonly #byKey: FrameTable<Message>;
  readonly #byName: ReadonlyMap<string, Message>;

  constructor(
    file: string,
    messages: readonly Message[],
    nodes: readonly BusNode[],
    warnings: readonly string[],
  ) {
    this.file = file;
    this.messages = messages;
    this.nodes = nodes;
    this.warnings = warnings;
    const masks = pgnMasks(messages.filter(({ j1939 }) => j1939).map(({ id }) => id));
    this.#byKey = new FrameTable(
      messages.map((message) => {
        const { id, extended, j1939 } = message;
        return [{ id, extended, mask: (j1939 && masks.get(id)) || WHOLE_ID }, message];
      }),
    );
    this.#byName = new Map(messages.map((message) => [message.name, message]));
  }

  /** A J1939 message is found by its PGN. */
  find(id: number, extended: boolean): Message | undefined {
    return this.#byKey.get(frameKey(id, extended));
  }

  findMessage(name: string): Message | undefined {
    return this.#byName.get(name);
  }

  message(name: string): Message {
    const message = this.findMessage(name);
    if (!message) throw new InputError(`there is no message ${name}`, { file: this.file });
    return message;
  }
}
