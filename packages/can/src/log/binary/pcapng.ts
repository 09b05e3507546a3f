import { BadLine } from "../bad-line.ts";
import { BrokenLog, type OnProblem } from "../frame-source.ts";
import type { LogFrame } from "../log-format.ts";
import { frameOfPacket, mayHoldCan, notCan, read16, read32 } from "./can-packet.ts";
import { RecordLog } from "./record-log.ts";

const SECTION = 0x0a0d_0d0a;
const [INTERFACE, OLD_PACKET, SIMPLE_PACKET, PACKET] = [1, 2, 3, 6];
const [OPTION_NAME, OPTION_RESOLUTION, OPTION_OFFSET] = [2, 9, 14];
const BYTE_ORDER_MAGIC = 0x1a2b_3c4d;
// A block's type, and its size at both ends.
const FRAMING_BYTES = 12;
const MAX_INTERFACES = 4096;
const MAX_NAME_BYTES = 64;

interface Interface {
  readonly linkType: number;
  name: string;
  ticksPerS: bigint;
  offsetS: number;
}

/** The capture file of Wireshark: sections of blocks, in which each interface has its own link type and clock. */
export class Pcapng extends RecordLog {
  #isLittle = true;
  #interfaces: Interface[] = [];
  #hasCan = false;

  constructor(file: string, onProblem: OnProblem) {
    super("pcapng", file, onProblem);
  }

  override *end(): Generator<LogFrame[]> {
    const [first] = this.#interfaces;
    if (first && !this.#hasCan) throw new BrokenLog(notCan(first.linkType));
    yield* super.end();
  }

  protected readRecord(): boolean {
    const { queue } = this;
    if (!queue.has(FRAMING_BYTES)) return false;
    const type = this.#word(0);
    if (type === SECTION) {
      this.#isLittle = queue.bytes.readUInt32LE(queue.at + 8) === BYTE_ORDER_MAGIC;
      this.#interfaces = [];
    }
    const size = this.#word(4);
    this.checkSize(size, type === INTERFACE ? 20 : FRAMING_BYTES);
    if (!queue.has(size)) return false;
    if (this.#word(size - 4) !== size)
      throw this.broken("the block's two sizes differ, so the file is damaged");
    if (type === INTERFACE) this.#addInterface(size);
    else if (type === PACKET || type === OLD_PACKET || type === SIMPLE_PACKET)
      this.collect(() => this.#frame(type, size));
    queue.at += size;
    return true;
  }

  #frame(type: number, size: number): LogFrame | undefined {
    const { bytes, at } = this.queue;
    const isLittle = this.#isLittle;
    const isSimple = type === SIMPLE_PACKET;
    const header = isSimple ? 12 : 28;
    const room = size - header - 4;
    if (room < 0) throw new BadLine("the block is shorter than its header");
    const length = isSimple ? Math.min(this.#word(8), room) : this.#word(20);
    if (length > room) throw new BadLine("the packet is longer than its block");
    const index = isSimple ? 0 : type === PACKET ? this.#word(8) : read16(bytes, at + 8, isLittle);
    const source = this.#interfaces[index];
    if (!source) throw new BadLine(`the packet's interface ${index} has not been described`);
    const timeS = isSimple ? Number.NaN : this.#time(source);
    const { linkType, name: bus } = source;
    const start = at + header;
    return frameOfPacket({ bytes, start, end: start + length, isLittle, linkType, timeS, bus }, this.pool);
  }

  // Nanoseconds since 1970 do not fit in a double.
  #time({ ticksPerS, offsetS }: Interface): number {
    const ticks = (BigInt(this.#word(12)) << 32n) | BigInt(this.#word(16));
    return (Number((ticks * 1_000_000n + ticksPerS / 2n) / ticksPerS) + offsetS * 1e6) / 1e6;
  }

  #addInterface(size: number): void {
    const { bytes, at: start } = this.queue;
    const isLittle = this.#isLittle;
    const index = this.#interfaces.length;
    if (index === MAX_INTERFACES) throw this.broken(`more than the limit of ${MAX_INTERFACES} interfaces`);
    const linkType = read16(bytes, start + 8, isLittle);
    const added: Interface = { linkType, name: `${index}`, ticksPerS: 1_000_000n, offsetS: 0 };
    for (let at = start + 16; at + 8 <= start + size; ) {
      const [code, length] = [read16(bytes, at, isLittle), read16(bytes, at + 2, isLittle)];
      if (at + length + 8 > start + size)
        throw this.broken("an option runs past its block, so the file is damaged");
      if (length > 0) applyOption(added, code, bytes.subarray(at + 4, at + 4 + length), isLittle);
      at += 4 + Math.ceil(length / 4) * 4;
    }
    this.#interfaces.push(added);
    this.#hasCan ||= mayHoldCan(linkType);
  }

  #word(offset: number): number {
    return read32(this.queue.bytes, this.queue.at + offset, this.#isLittle);
  }
}

function applyOption(target: Interface, code: number, value: Buffer, isLittle: boolean): void {
  if (code === OPTION_NAME) {
    const name = value.toString("latin1", 0, MAX_NAME_BYTES).replaceAll("\0", "");
    target.name = name.replace(/[^ -~]/g, "?") || target.name;
  } else if (code === OPTION_RESOLUTION) {
    const exponent = value.readUInt8();
    target.ticksPerS = (exponent & 0x80 ? 2n : 10n) ** BigInt(exponent & 0x7f);
  } else if (code === OPTION_OFFSET && value.length === 8)
    target.offsetS = Number(isLittle ? value.readBigInt64LE() : value.readBigInt64BE());
}
