import { InputError } from "@cellwarden/input";
import { frameKey } from "../frame.ts";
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
  readonly #byKey: ReadonlyMap<number, Message>;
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
    this.#byKey = new Map(messages.map((message) => [frameKey(message.id, message.extended), message]));
    this.#byName = new Map(messages.map((message) => [message.name, message]));
  }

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
