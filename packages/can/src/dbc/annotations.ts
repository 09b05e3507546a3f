import {
  type Annotated,
  type Draft,
  type MessageDraft,
  nodeNames,
  type SignalDraft,
  UnusableStatement,
} from "./draft.ts";
import type { Statement } from "./statements.ts";

// Statements that add to a node, message or signal that is defined elsewhere in the file.

const EXTENDED_FLAG = 2 ** 31;

export const ANNOTATIONS: ReadonlyMap<string, (statement: Statement, draft: Draft) => void> = new Map([
  ["CM_", readComment],
  ["BA_", readAttribute],
  ["BA_DEF_", readAttributeType],
  ["BA_DEF_DEF_", readAttributeDefault],
  ["BO_TX_BU_", readSenders],
  ["VAL_", readChoices],
  ["VAL_TABLE_", readValueTable],
  ["SIG_VALTYPE_", readFloatType],
  ["SG_MUL_VAL_", readSelector],
]);

function messageOf(draft: Draft, id: string | undefined): MessageDraft {
  // Files that are edited by hand often leave the flag for 29 bits off a reference.
  const message = draft.messages.get(Number(id)) ?? draft.messages.get(Number(id) + EXTENDED_FLAG);
  if (!message) throw new UnusableStatement(`there is no message with id ${id}`);
  return message;
}

function signalOf(draft: Draft, id: string | undefined, name = ""): SignalDraft {
  const message = messageOf(draft, id);
  const signal = message.signalsByName.get(name);
  if (!signal) throw new UnusableStatement(`message ${message.name} has no signal ${name}`);
  return signal;
}

/** Undefined for the bus itself and for environment variables, which no frame carries. */
function subjectOf(draft: Draft, [kind, id = "", name]: readonly string[]): Annotated | undefined {
  if (kind === "BO_") return messageOf(draft, id);
  if (kind === "SG_") return signalOf(draft, id, name);
  return kind === "BU_" ? draft.nodes.get(id) : undefined;
}

function readComment({ tokens, texts }: Statement, draft: Draft): void {
  const subject = subjectOf(draft, tokens);
  if (subject) subject.comment = texts[0];
}

function readAttribute({ tokens, texts: [name = "", text] }: Statement, draft: Draft): void {
  const attributes = tokens[1] === '"' ? draft.busAttributes : subjectOf(draft, tokens.slice(1))?.attributes;
  attributes?.set(name, text ?? tokens.at(-1) ?? "");
}

function readAttributeType({ tokens, texts }: Statement, draft: Draft): void {
  if (tokens.includes("ENUM")) draft.attributeEnums.set(texts[0] ?? "", texts.slice(1));
}

function readAttributeDefault({ tokens, texts: [name = "", text] }: Statement, draft: Draft): void {
  draft.attributeDefaults.set(name, text ?? tokens.at(-1) ?? "");
}

function readSenders({ tokens }: Statement, draft: Draft): void {
  const { senders } = messageOf(draft, tokens[0]);
  for (const name of nodeNames(tokens.slice(1))) senders.add(name);
}

function choicesOf(pairs: readonly string[], texts: readonly string[]): Map<number, string> {
  const choices = new Map<number, string>();
  for (let at = 0; at < pairs.length; at += 2) {
    const raw = Number(pairs[at]);
    if (Number.isNaN(raw) || pairs[at + 1] !== '"')
      throw new UnusableStatement('expected pairs such as `1 "On"`');
    choices.set(raw, texts[at / 2] ?? "");
  }
  return choices;
}

function readValueTable({ tokens, texts }: Statement, draft: Draft): void {
  draft.valueTables.set(tokens[0] ?? "", choicesOf(tokens.slice(1), texts));
}

function readChoices({ tokens, texts }: Statement, draft: Draft): void {
  const [id, name, table = ""] = tokens;
  // An environment variable's table starts with a name instead.
  if (Number.isNaN(Number(id))) return;
  const shared = tokens.length === 3 ? draft.valueTables.get(table) : undefined;
  signalOf(draft, id, name).choices = shared ?? choicesOf(tokens.slice(2), texts);
}

function readFloatType({ tokens }: Statement, draft: Draft): void {
  const signal = signalOf(draft, tokens[0], tokens[1]);
  const type = tokens.at(-1);
  if (type === "0") return;
  if (type !== "1" && type !== "2") throw new UnusableStatement("expected the type 0, 1 or 2");
  // Files confuse types 1 and 2, so the length decides between single and double precision.
  if (signal.bitLength !== 32 && signal.bitLength !== 64) {
    throw new UnusableStatement(
      `signal ${signal.name} has ${signal.bitLength} bits, but a float has 32 or 64`,
    );
  }
  signal.float = true;
}

function readSelector({ tokens }: Statement, draft: Draft): void {
  const signal = signalOf(draft, tokens[0], tokens[1]);
  const multiplexer = signalOf(draft, tokens[0], tokens[2]);
  const list = tokens.slice(3).join(" ");
  const ranges = list.split(",").map((range) => {
    const [, low, high = low] = /^ ?(\d+)(?: ?- ?(\d+))? ?$/.exec(range) ?? [];
    if (low === undefined) throw new UnusableStatement("expected ranges such as `1-3, 8-8`");
    return [Number(low), Number(high)] as const;
  });
  if (signal.selector?.multiplexer !== multiplexer) signal.selector = { multiplexer, ranges: [] };
  for (const range of ranges) signal.selector.ranges.push(range);
}
