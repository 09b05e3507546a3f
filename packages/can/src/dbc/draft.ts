import type { RawRange, SignalDefinition } from "./signal.ts";

// A DBC scatters what it says about one thing over many statements. Drafts collect them.

type Mutable<Type> = { -readonly [Key in keyof Type]: Type[Key] };

export interface Annotated {
  readonly name: string;
  readonly line: number;
  readonly attributes: Map<string, string>;
  comment?: string;
}

export interface SignalDraft extends Annotated, Mutable<Omit<SignalDefinition, "name">> {
  readonly isMultiplexer: boolean;
  /** From the signal's own line, which does not say whose value it is. */
  readonly multiplexerValue?: number;
  /** From SG_MUL_VAL_. */
  selector?: { readonly multiplexer: SignalDraft; readonly ranges: RawRange[] };
}

export interface MessageDraft extends Annotated {
  /** As written, with the flag for 29 bits. */
  readonly fileId: number;
  readonly length: number;
  readonly senders: Set<string>;
  readonly signals: SignalDraft[];
  /** Some files use one name on several multiplexed pages. */
  readonly signalsByName: Map<string, SignalDraft>;
}

export class Draft {
  readonly nodes = new Map<string, Annotated>();
  readonly messages = new Map<number, MessageDraft>();
  readonly valueTables = new Map<string, ReadonlyMap<number, string>>();
  readonly busAttributes = new Map<string, string>();
  readonly attributeDefaults = new Map<string, string>();
  readonly attributeEnums = new Map<string, readonly string[]>();
  /** The message to which signal lines belong. */
  open: MessageDraft | undefined;

  attribute(owner: Annotated, name: string): string | undefined {
    const value = owner.attributes.get(name) ?? this.attributeDefaults.get(name);
    return (value && this.attributeEnums.get(name)?.[Number(value)]) ?? value;
  }
}

/** A statement that cannot be used. It becomes a warning, and the rest of the file is read. */
export class UnusableStatement {
  readonly cause: string;

  constructor(cause: string) {
    this.cause = cause;
  }
}

/** The names in a list of nodes, without the placeholder for none. */
export function nodeNames(tokens: readonly string[]): string[] {
  return tokens.filter((token) => !/^(?:[:,"]|Vector__XXX)$/.test(token));
}
