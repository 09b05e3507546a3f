import { BadLine } from "../bad-line.ts";
import { type DataPool, MAX_DATA_BYTES } from "../data-pool.ts";
import { errorFrame, type LogFrame, logFrame, MAX_CLASSIC_BYTES, MAX_EXTENDED_ID } from "../log-format.ts";

/** One captured packet, as a place in a buffer. */
export interface Packet {
  readonly bytes: Buffer;
  readonly start: number;
  readonly end: number;
  /** The byte order of the file, and so of the host that wrote it. */
  readonly isLittle: boolean;
  readonly linkType: number;
  readonly timeS: number;
  readonly bus: string;
}

// The link types are those of tcpdump.org's list.
const LINUX_COOKED = 113;
const SOCKETCAN = 227;
const WIRESHARK_EXPORT = 252;
const LINUX_COOKED_2 = 276;

const ETHERTYPE_CAN = 0x0c;
const ETHERTYPE_CAN_FD = 0x0d;
const TAG_DISSECTOR = 12;

const [EXTENDED_BIT, REMOTE_BIT, ERROR_BIT] = [0x8000_0000, 0x4000_0000, 0x2000_0000];
const HEADER_BYTES = 8;
const FD_FLAG = 0x04;
const ALL_FD_FLAGS = 0x07;
const XL_FLAG = 0x80;

export const read16 = (bytes: Buffer, at: number, isLittle: boolean): number =>
  isLittle ? bytes.readUInt16LE(at) : bytes.readUInt16BE(at);

export const read32 = (bytes: Buffer, at: number, isLittle: boolean): number =>
  isLittle ? bytes.readUInt32LE(at) : bytes.readUInt32BE(at);

export const mayHoldCan = (linkType: number): boolean =>
  [SOCKETCAN, LINUX_COOKED, LINUX_COOKED_2, WIRESHARK_EXPORT].includes(linkType);

export const notCan = (linkType: number): string =>
  `this capture is not of a CAN interface: its link type is ${linkType}, and SocketCAN's is ${SOCKETCAN}`;

/** The CAN frame in a packet, or nothing for other traffic. */
export function frameOfPacket(packet: Packet, pool: DataPool): LogFrame | undefined {
  const { bytes, start, end, linkType } = packet;
  if (linkType === SOCKETCAN) return socketCanFrame(packet, pool, start, false, packet.bus);
  if (linkType === WIRESHARK_EXPORT) return exportedFrame(packet, pool);
  if (linkType !== LINUX_COOKED && linkType !== LINUX_COOKED_2) return undefined;
  // A capture on "any" interface. Only the second version says which one a packet came from.
  const isSecond = linkType === LINUX_COOKED_2;
  const payload = start + (isSecond ? 20 : 16);
  if (payload > end) throw new BadLine("the packet is shorter than its header");
  const ethertype = bytes.readUInt16BE(isSecond ? start : start + 14);
  if (ethertype !== ETHERTYPE_CAN && ethertype !== ETHERTYPE_CAN_FD) return undefined;
  const bus = isSecond ? `${bytes.readUInt32BE(start + 4)}` : packet.bus;
  return socketCanFrame(packet, pool, payload, packet.isLittle, bus, ethertype === ETHERTYPE_CAN_FD);
}

/** Wireshark saves a log of another format with tags before each packet, one of which names its dissector. */
function exportedFrame(packet: Packet, pool: DataPool): LogFrame | undefined {
  const { bytes, end, isLittle, bus } = packet;
  let [at, dissector] = [packet.start, ""];
  for (let tag = -1; tag !== 0; ) {
    if (at + 4 > end) throw new BadLine("the packet is shorter than its tags");
    tag = bytes.readUInt16BE(at);
    const next = at + 4 + bytes.readUInt16BE(at + 2);
    if (tag === TAG_DISSECTOR) dissector = bytes.toString("latin1", at + 4, next).replaceAll("\0", "");
    at = next;
  }
  if (dissector === "can-bigendian") return socketCanFrame(packet, pool, at, false, bus);
  if (dissector !== "can-hostendian" && dissector !== "canfd") return undefined;
  return socketCanFrame(packet, pool, at, isLittle, bus, dissector === "canfd");
}

/** Linux's `can_frame` or `canfd_frame`: id and flags, length, CAN FD flags, two more bytes, and the data. */
function socketCanFrame(
  { bytes, end, timeS }: Packet,
  pool: DataPool,
  at: number,
  isLittle: boolean,
  bus: string,
  statedFd?: boolean,
): LogFrame {
  const room = end - at - HEADER_BYTES;
  if (room < 0) throw new BadLine("the packet is shorter than a CAN header");
  const word = read32(bytes, at, isLittle);
  const [length, flags] = [bytes.readUInt8(at + 4), bytes.readUInt8(at + 5)];
  if (length & XL_FLAG) throw new BadLine("a CAN XL frame, which is not read");
  // Old captures do not set the flag, and may have junk in its byte. There, only the packet's size tells.
  const isFlagged = (flags & FD_FLAG) !== 0 && flags <= ALL_FD_FLAGS && bytes.readUInt16BE(at + 6) === 0;
  const fd = statedFd ?? (isFlagged || room === MAX_DATA_BYTES || length > MAX_CLASSIC_BYTES);
  if (word & ERROR_BIT) return errorFrame(timeS, bus, false);
  const remote = !fd && (word & REMOTE_BIT) !== 0;
  if (!remote && length > Math.min(room, MAX_DATA_BYTES))
    throw new BadLine(`the frame states ${length} data bytes, and the packet holds ${room}`);
  const data = remote ? undefined : pool.copy(bytes, at + HEADER_BYTES, length);
  return logFrame(timeS, bus, word & MAX_EXTENDED_ID, (word & EXTENDED_BIT) !== 0, fd, data);
}
