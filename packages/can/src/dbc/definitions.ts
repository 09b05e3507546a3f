import { type Draft, nodeNames, type SignalDraft, UnusableStatement } from "./draft.ts";
import type { Statement, Warn } from "./statements.ts";

// The longest message of a transport protocol, ISO-TP's.
const MAX_MESSAGE_BYTES = 4095;

const MESSAGE = /^(\d+|0x[\da-f]+) ([^:"]+?) : (\d+)(?: (.*))?$/i;
const SIGNAL =
  /^(\S+)(?: (M|m\d*M?))? : (\d+) \| (\d+) @ ([01]) ?([+-]) \( (\S+) , (\S+) \)(?: \[ ([^\]|]*)\| ([^\]|]*)\])?(.*)$/;

export function readNodes({ tokens, line }: Statement, draft: Draft): void {
  for (const name of nodeNames(tokens)) draft.nodes.set(name, { name, line, attributes: new Map() });
}

export function readMessage({ tokens, line }: Statement, draft: Draft, warn: Warn): void {
  draft.open = undefined;
  const [, id, name, bytes, senders = ""] = MESSAGE.exec(tokens.join(" ")) ?? [];
  if (name === undefined) throw new UnusableStatement("expected `BO_ id name: length sender`");
  const [fileId, length] = [Number(id), Number(bytes)];
  if (fileId >= 2 ** 32) throw new UnusableStatement(`the id of message ${name} has more than 32 bits`);
  if (length > MAX_MESSAGE_BYTES)
    throw new UnusableStatement(`message ${name} has over ${MAX_MESSAGE_BYTES} bytes`);
  const earlier = draft.messages.get(fileId);
  if (earlier) warn(`message ${name} replaces ${earlier.name}, which has the same id`, line);
  draft.open = {
    name,
    line,
    fileId,
    length,
    senders: new Set(nodeNames(senders.match(/\S+/g) ?? [])),
    signals: [],
    signalsByName: new Map(),
    attributes: new Map(),
  };
  draft.messages.set(fileId, draft.open);
}

export function readSignal({ tokens, texts, line }: Statement, draft: Draft, warn: Warn): void {
  const [, name, role = "", start, bits, order, sign, scale, shift, low, high, receivers = ""] =
    SIGNAL.exec(tokens.join(" ")) ?? [];
  if (name === undefined) {
    throw new UnusableStatement(
      'expected `SG_ name : start|length@order± (factor,offset) [min|max] "unit" receivers`',
    );
  }
  if (!draft.open) throw new UnusableStatement(`signal ${name} belongs to no message`);
  const [startBit, bitLength, factor, offset] = [Number(start), Number(bits), Number(scale), Number(shift)];
  if (bitLength < 1 || bitLength > 64)
    throw new UnusableStatement(`signal ${name} has ${bits} bits, not 1 to 64`);
  if (startBit >= MAX_MESSAGE_BYTES * 8)
    throw new UnusableStatement(`signal ${name} starts beyond any frame`);
  if (!Number.isFinite(factor) || !Number.isFinite(offset)) {
    throw new UnusableStatement(`the factor or offset of signal ${name} is not a number`);
  }
  if (factor === 0) warn(`signal ${name} has a factor of 0, so its value never changes`, line);
  if (draft.open.signalsByName.has(name)) warn(`two signals are named ${name}`, line);
  const [minimum, maximum] = [Number(low), Number(high)];
  const multiplexerValue = /\d+/.exec(role)?.[0];
  const signal: SignalDraft = {
    name,
    line,
    startBit,
    bitLength,
    littleEndian: order === "1",
    signed: sign === "-",
    float: false,
    factor,
    offset,
    // [0|0] is how a file says that it states no range.
    minimum: minimum < maximum ? minimum : undefined,
    maximum: minimum < maximum ? maximum : undefined,
    unit: texts[0] ?? "",
    receivers: nodeNames(receivers.match(/\S+/g) ?? []),
    choices: new Map(),
    attributes: new Map(),
    // Some published files mark the multiplexer with a bare lower-case m.
    isMultiplexer: role.endsWith("M") || role === "m",
    multiplexerValue: multiplexerValue === undefined ? undefined : Number(multiplexerValue),
  };
  draft.open.signals.push(signal);
  draft.open.signalsByName.set(name, signal);
}
