import type { Message, Signal, SignalValues } from "../dbc/index.ts";
import { formatId } from "./format-candump.ts";
import type { LogFrame } from "./log-format.ts";

export interface Decoded {
  readonly message: Message;
  readonly signals: SignalValues;
}

const HEX = Array.from({ length: 256 }, (_, byte) => byte.toString(16).padStart(2, "0"));

function hexOf(data: Uint8Array, separator: string): string {
  let text = "";
  for (const byte of data) text += text === "" ? HEX[byte] : separator + HEX[byte];
  return text;
}

/** A missing time is null. Values that a JSON number cannot hold exactly are strings. */
export function frameAsJson(frame: LogFrame, decoded: Decoded | undefined): string {
  const { timeS, id, extended, fd, remote, error, data } = frame;
  const head =
    `{"t":${Number.isNaN(timeS) ? null : timeS},"id":${id},"extended":${extended},"fd":${fd},` +
    `"remote":${remote},"error":${error},"data":"${hexOf(data, "")}"`;
  if (!decoded) return `${head}}`;
  return `${head},"message":${JSON.stringify(decoded.message.name)},"signals":${signalsAsJson(decoded.signals)}}`;
}

// A replacer makes JSON.stringify several times slower, so it is used only where a value needs it.
function signalsAsJson(signals: SignalValues): string {
  if (Object.values(signals).every(Number.isFinite)) return JSON.stringify(signals);
  return JSON.stringify(signals, (_, value: unknown) =>
    typeof value === "object" || Number.isFinite(value) ? value : String(value),
  );
}

/** A line like candump's, then a line for each signal. */
export function frameAsText(frame: LogFrame, decoded: Decoded | undefined): string {
  const time = Number.isNaN(frame.timeS) ? "-" : frame.timeS.toFixed(6);
  const id = frame.error ? "" : formatId(frame);
  const head = `${time.padStart(12)}  ${frame.bus.padEnd(5)} ${id.padStart(8)}  `;
  if (!decoded) return head + contentOf(frame);
  const { message, signals } = decoded;
  const entries = Object.entries(signals);
  const width = entries.reduce((widest, [name]) => Math.max(widest, name.length), 0);
  return [
    `${head}${contentOf(frame).padEnd(28)}  ${printable(message.name)}`,
    ...entries.map(([name, value]) =>
      printable(`    ${name.padEnd(width)}  ${valueAsText(message.signal(name), value, frame.data)}`),
    ),
  ].join("\n");
}

function contentOf({ error, remote, fd, data }: LogFrame): string {
  if (error) return "error frame";
  if (remote) return "remote request";
  return `${fd ? "FD " : ""}[${data.length}]  ${hexOf(data, " ").toUpperCase()}`.trimEnd();
}

function valueAsText(signal: Signal, value: number | bigint, data: Uint8Array): string {
  // Twelve digits hide the noise of scaling, as in 4.6000000000000005.
  const number = typeof value === "bigint" || Number.isInteger(value) ? value : Number(value.toPrecision(12));
  const meaning = signal.choices.get(signal.readRaw(data));
  return [`${number}`, signal.unit, meaning && `(${meaning})`].filter(Boolean).join(" ");
}

/** A DBC's text must not steer the terminal. */
function printable(text: string): string {
  return text.replace(/\p{Cc}/gu, " ");
}
