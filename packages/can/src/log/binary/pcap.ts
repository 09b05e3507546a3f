import type { OnProblem } from "../frame-source.ts";
import { BrokenLog } from "../frame-source.ts";
import { frameOfPacket, mayHoldCan, notCan, read32 } from "./can-packet.ts";
import { RecordLog } from "./record-log.ts";

const FILE_HEADER_BYTES = 24;
const PACKET_HEADER_BYTES = 16;
const NANOSECOND_MAGIC = 0xa1b2_3c4d;

/** The capture file of tcpdump and libpcap: one link type, and a short header before each packet. */
export class Pcap extends RecordLog {
  #linkType: number | undefined;
  #isLittle = true;
  #ticksPerUs = 1;

  constructor(file: string, onProblem: OnProblem) {
    super("pcap", file, onProblem);
  }

  protected readRecord(): boolean {
    const { queue } = this;
    const [linkType, isLittle] = [this.#linkType, this.#isLittle];
    if (linkType === undefined) return this.#readFileHeader();
    if (!queue.has(PACKET_HEADER_BYTES)) return false;
    const size = PACKET_HEADER_BYTES + read32(queue.bytes, queue.at + 8, isLittle);
    this.checkSize(size, PACKET_HEADER_BYTES + 1);
    if (!queue.has(size)) return false;
    const { bytes, at } = queue;
    const fractionUs = Math.round(read32(bytes, at + 4, isLittle) / this.#ticksPerUs);
    const timeS = (read32(bytes, at, isLittle) * 1e6 + fractionUs) / 1e6;
    const packet = {
      bytes,
      start: at + PACKET_HEADER_BYTES,
      end: at + size,
      isLittle,
      linkType,
      timeS,
      bus: "",
    };
    this.collect(() => frameOfPacket(packet, this.pool));
    queue.at += size;
    return true;
  }

  #readFileHeader(): boolean {
    if (!this.queue.has(FILE_HEADER_BYTES)) return false;
    const { bytes, at } = this.queue;
    this.#isLittle = bytes[at] !== 0xa1;
    this.#ticksPerUs = read32(bytes, at, this.#isLittle) === NANOSECOND_MAGIC ? 1000 : 1;
    // The upper half of the field describes a checksum.
    this.#linkType = read32(bytes, at + 20, this.#isLittle) & 0xffff;
    if (!mayHoldCan(this.#linkType)) throw new BrokenLog(notCan(this.#linkType));
    this.queue.at += FILE_HEADER_BYTES;
    return true;
  }
}
