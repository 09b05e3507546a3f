import { execFileSync } from "node:child_process";
import { once } from "node:events";
import { readFileSync, writeFileSync } from "node:fs";
import { connect } from "node:net";
import { join } from "node:path";
import { onTestFinished } from "vitest";
import { scratchFolder } from "./command.ts";
import { until } from "./live.ts";
import { dataPath } from "./needs.ts";

export const bytesOf = (hex: string) => Buffer.from(hex.replaceAll(" ", ""), "hex");

/** A request's function and objects. */
export const ASK = {
  integrity: "01 3c0206 3c0306 3c0406 3c0106",
  events: "01 3c0206 3c0306 3c0406",
  values: "01 3c0106",
  clearRestart: "02 500100 0707 00",
  enableUnsolicited: "14 3c0206 3c0306 3c0406",
  disableUnsolicited: "15 3c0206 3c0306 3c0406",
};

export function timeHex(unixMs: number) {
  const bytes = Buffer.alloc(6);
  bytes.writeUIntLE(unixMs, 0, 6);
  return bytes.toString("hex");
}

// The long division of the standard, and not the product's reflected form.
function withCrc(block: Buffer) {
  let rest = 0;
  for (const byte of block)
    for (let bit = 0; bit < 8; bit++)
      rest = ((rest << 1) & 0xffff) ^ (((rest >> 15) ^ (byte >> bit)) & 1 ? 0x3d65 : 0);
  const crc = Number.parseInt([...(rest ^ 0xffff).toString(2).padStart(16, "0")].reverse().join(""), 2);
  return Buffer.concat([block, Buffer.of(crc & 0xff, crc >> 8)]);
}

export function frameOf(data: Buffer, { control = 0xc4, to = 10, from = 1 } = {}) {
  const blocks = [Buffer.of(5, 0x64, 5 + data.length, control, to & 0xff, to >> 8, from & 0xff, from >> 8)];
  for (let at = 0; at < data.length; at += 16) blocks.push(data.subarray(at, at + 16));
  return Buffer.concat(blocks.map(withCrc));
}

/** A master that keeps every frame, for `tshark` to judge. It never looks into objects. */
export class Dnp3Master {
  readonly frames: { isFromMaster: boolean; bytes: Buffer }[] = [];
  /** The application fragments that the outstation has sent. */
  readonly fragments: Buffer[] = [];
  confirms = true;
  readonly #write: (bytes: Buffer) => void;
  readonly #address: number;
  #unread = Buffer.alloc(0);
  #partial: number[] = [];
  #sequence = 0;
  #segment = 0;

  constructor(write: (bytes: Buffer) => void, address = 10) {
    this.#write = write;
    this.#address = address;
  }

  write(bytes: Buffer) {
    this.frames.push({ isFromMaster: true, bytes });
    this.#write(bytes);
  }

  send(fragment: string, to = this.#address) {
    this.write(frameOf(Buffer.concat([Buffer.of(0xc0 | (this.#segment++ % 64)), bytesOf(fragment)]), { to }));
  }

  /** Resolves to the fragments of the response. */
  async ask(request: string) {
    const from = this.fragments.length;
    this.send((0xc0 | (this.#sequence++ % 16)).toString(16) + request);
    const response = () => this.fragments.slice(from).filter((fragment) => fragment[1] === 0x81);
    await until(() => response().some((fragment) => fragment[0] & 0x40), `the response to ${request}`);
    return response();
  }

  hear(bytes: Buffer) {
    this.#unread = Buffer.concat([this.#unread, bytes]);
    while (this.#unread.length >= 10) {
      const dataBytes = this.#unread[2] - 5;
      const size = 10 + dataBytes + 2 * Math.ceil(dataBytes / 16);
      if (this.#unread.length < size) return;
      const frame = this.#unread.subarray(0, size);
      this.#unread = this.#unread.subarray(size);
      this.frames.push({ isFromMaster: false, bytes: frame });
      if (dataBytes > 0) this.#join(frame.subarray(10, -2).filter((_, at) => at % 18 < 16));
    }
  }

  #join([header, ...bytes]: Uint8Array) {
    this.#partial = header & 0x40 ? bytes : [...this.#partial, ...bytes];
    if (!(header & 0x80)) return;
    const [control] = this.#partial;
    this.fragments.push(Buffer.from(this.#partial));
    if (this.confirms && control & 0x20) this.send(`${(0xc0 | (control & 0x1f)).toString(16)}00`);
  }
}

export async function connectedMaster(port: number) {
  const socket = connect({ host: "127.0.0.1", port, noDelay: true }).on("error", () => undefined);
  onTestFinished(() => void socket.destroy());
  const master = new Dnp3Master((bytes) => socket.write(bytes));
  socket.on("data", (bytes) => master.hear(bytes));
  await once(socket, "connect");
  return { socket, master };
}

/** A conversation between opendnp3's master and its outstation. */
export function recordedExchange() {
  const lines = readFileSync(dataPath("dnp3/opendnp3-exchange.txt"), "utf8").trim().split("\n");
  return lines.map((line) => ({ isFromMaster: line.startsWith("I"), bytes: bytesOf(line.slice(9).trim()) }));
}

/** What `tshark` makes of some frames. It passes over one with a bad header in silence, so it is asked to count. */
export function wireshark(frames: Dnp3Master["frames"]) {
  const [text, capture] = ["frames.txt", "frames.pcap"].map((name) => join(scratchFolder(), name));
  const lineOf = ({ isFromMaster, bytes }) =>
    `${isFromMaster ? "I" : "O"} 000000 ${bytes.toString("hex").replace(/../g, "$& ")}\n`;
  writeFileSync(text, frames.map(lineOf).join(""));
  const options = {
    encoding: "utf8",
    stdio: "pipe",
    maxBuffer: 2 ** 28,
    env: { ...process.env, TZ: "UTC" },
  } as const;
  execFileSync("text2pcap", ["-D", "-T", "40000,20000", text, capture], options);
  const lines = execFileSync("tshark", ["-n", "-r", capture, "-O", "dnp3"], options).split("\n");
  const count = (pattern: RegExp) => lines.filter((line) => pattern.test(line)).length;

  const points = [];
  let object = "";
  for (const line of lines) {
    const [, group, variation] = /Object\(s\):.*\(Obj:(\d+), Var:(\d+)\)/.exec(line) ?? [];
    if (group) object = `${Number(group)}.${Number(variation)}`;
    const [, index, quality, value, time] =
      /Point Number (\d+)(?: \(Quality: (.*?)\))?, Value: (-?\d+)(?:, Timestamp: (.*))?/.exec(line) ?? [];
    const unixMs = time && Date.parse(`${time.replace(" UTC", "")} UTC`);
    if (index) points.push({ object, index: Number(index), quality, value: Number(value), unixMs });
  }
  return {
    goodHeaders: count(/Header Checksum Status: Good/i),
    goodBlocks: count(/Chunk Checksum Status: Good/i),
    complaints: lines.filter((line) =>
      /Malformed|Status: Bad|Expert Info \((Error|Warning)|Unknown (Object|Data)/i.test(line),
    ),
    points,
  };
}

/** What `wireshark` must find in sound frames. */
export const soundly = (frames: Dnp3Master["frames"]) => ({
  goodHeaders: frames.length,
  goodBlocks: frames.reduce((sum, { bytes }) => sum + Math.ceil((bytes[2] - 5) / 16), 0),
  complaints: [],
});
