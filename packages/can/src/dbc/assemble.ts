import { frameKey } from "../frame.ts";
import type { BusNode } from "./database.ts";
import type { Annotated, Draft, MessageDraft, SignalDraft } from "./draft.ts";
import { Message } from "./message.ts";
import { Signal } from "./signal.ts";
import type { Warn } from "./statements.ts";

const MAX_MULTIPLEXER_DEPTH = 16;
// Vector's editor parks signals that belong to no message in this one.
const PARKED_SIGNALS = "VECTOR__INDEPENDENT_SIG_MSG";
// VFrameFormat's numbers for CAN FD, for files that do not list its names.
const FD_FORMAT = /_FD$|^1[45]$/;
const J1939_FORMAT = /^J1939PG$|^3$/;

/** Vector's tools cut names at 32 characters, and keep the whole name in an attribute. */
function fullName(owner: Annotated, kind: "Node" | "Message" | "Signal"): string {
  return owner.attributes.get(`System${kind}LongSymbol`) || owner.name;
}

function nodeName(name: string, draft: Draft): string {
  const node = draft.nodes.get(name);
  return node ? fullName(node, "Node") : name;
}

export function assembleNodes(draft: Draft): BusNode[] {
  return [...draft.nodes.values()].map((node) => ({ name: fullName(node, "Node"), comment: node.comment }));
}

export function assembleMessages(draft: Draft, warn: Warn): Message[] {
  const messages = new Map<number, Message>();
  const names = new Set<string>();
  for (const source of draft.messages.values()) {
    if (source.name === PARKED_SIGNALS) continue;
    const message = assembleMessage(source, draft, warn);
    const key = frameKey(message.id, message.extended);
    const earlier = messages.get(key);
    if (earlier) warn(`message ${message.name} replaces ${earlier.name}, which has the same id`, source.line);
    if (names.has(message.name)) warn(`two messages are named ${message.name}`, source.line);
    names.add(message.name);
    messages.set(key, message);
  }
  return [...messages.values()];
}

function assembleMessage(source: MessageDraft, draft: Draft, warn: Warn): Message {
  const { fileId, length, line } = source;
  const name = fullName(source, "Message");
  const extended = fileId > 0x7ff;
  if (fileId & 0x6000_0000) warn(`the id of message ${name} is cut to its low 29 bits`, line);
  else if (extended && fileId < 2 ** 31)
    warn(`message ${name} has a 29-bit id without the flag for one`, line);
  const cycleTimeMs = Number(draft.attribute(source, "GenMsgCycleTime"));
  const format = draft.attribute(source, "VFrameFormat") ?? "";
  return new Message({
    name,
    id: fileId & 0x1fff_ffff,
    extended,
    // A long J1939 message travels in several classic frames.
    fd: FD_FORMAT.test(format) || (length > 8 && length <= 64 && format !== "J1939PG"),
    j1939: extended && isJ1939(format, draft),
    length,
    senders: [...source.senders].map((sender) => nodeName(sender, draft)),
    cycleTimeS: cycleTimeMs > 0 ? cycleTimeMs / 1000 : undefined,
    comment: source.comment,
    signals: assembleSignals(source, draft, warn),
  });
}

/** A message's own format decides, and without one the protocol of the whole bus. */
function isJ1939(format: string, { busAttributes, attributeDefaults }: Draft): boolean {
  if (format !== "") return J1939_FORMAT.test(format);
  return /J1939/i.test(busAttributes.get("ProtocolType") ?? attributeDefaults.get("ProtocolType") ?? "");
}

function assembleSignals(message: MessageDraft, draft: Draft, warn: Warn): Signal[] {
  const sources = message.signals;
  inferSelectors(sources, warn);
  const built = new Map<SignalDraft, Signal>();
  const build = (source: SignalDraft): Signal => {
    const { selector } = source;
    const receivers = source.receivers.map((receiver) => nodeName(receiver, draft));
    const signal =
      built.get(source) ??
      new Signal(
        { ...source, name: fullName(source, "Signal"), receivers },
        selector && { multiplexer: build(selector.multiplexer), ranges: selector.ranges },
      );
    built.set(source, signal);
    return signal;
  };
  const owners = new Map<string, Map<number, Signal>>();
  return sources.flatMap((source) => {
    if (isNestedTooDeep(source)) {
      const cause = `form a loop or nest over ${MAX_MULTIPLEXER_DEPTH} deep`;
      warn(`signal ${source.name} is left out, since its multiplexers ${cause}`, source.line);
      return [];
    }
    const signal = build(source);
    if (signal.field.endByte > message.length) {
      warn(`signal ${signal.name} lies beyond the ${message.length} bytes of ${message.name}`, source.line);
    }
    const other = claimBits(signal, owners);
    if (other) warn(`signals ${other.name} and ${signal.name} of ${message.name} overlap`, source.line);
    return [signal];
  });
}

/** Simple multiplexing: `m3` refers to the message's one `M`, or else to the nearest one above. */
function inferSelectors(signals: readonly SignalDraft[], warn: Warn): void {
  const roots = new Set(signals.filter((each) => each.isMultiplexer && each.multiplexerValue === undefined));
  let [multiplexer] = roots;
  for (const signal of signals) {
    const { name, line, multiplexerValue: value } = signal;
    if (roots.has(signal)) multiplexer = signal;
    if (value === undefined || signal.selector) continue;
    if (!multiplexer) {
      warn(`signal ${name} has no multiplexer, so it is read from every frame`, line);
      continue;
    }
    if (roots.size > 1) warn(`signal ${name} is taken to depend on multiplexer ${multiplexer.name}`, line);
    signal.selector = { multiplexer, ranges: [[value, value]] };
  }
}

function isNestedTooDeep(signal: SignalDraft, depth = 0): boolean {
  if (!signal.selector) return false;
  return depth === MAX_MULTIPLEXER_DEPTH || isNestedTooDeep(signal.selector.multiplexer, depth + 1);
}

/** Notes the signal as the owner of its bits, and returns a signal of the same page that had one of them. */
function claimBits(signal: Signal, ownersByPage: Map<string, Map<number, Signal>>): Signal | undefined {
  const page = `${signal.selector?.multiplexer.name} ${signal.selector?.ranges[0]?.[0]}`;
  const owners = ownersByPage.get(page) ?? new Map<number, Signal>();
  ownersByPage.set(page, owners);
  let other: Signal | undefined;
  for (const { byte, shift, mask } of signal.field.pieces) {
    for (let bit = 0; mask >> bit; bit++) {
      other ??= owners.get(byte * 8 + shift + bit);
      owners.set(byte * 8 + shift + bit, signal);
    }
  }
  return other;
}
