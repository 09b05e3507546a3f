/** A frame of the link layer. */
export interface Frame {
  readonly control: number;
  readonly destination: number;
  readonly source: number;
  readonly data: Buffer;
}

export const MAX_DATA_BYTES = 250;

const START = [0x05, 0x64] as const;
const HEADER_BYTES = 8;
const BLOCK_BYTES = 16;
const CRC_BYTES = 2;
/** The length counts the control byte and the addresses too. */
const EMPTY_LENGTH = 5;
const REFLECTED_POLYNOMIAL = 0xa6bc;

export function crcOf(bytes: Uint8Array): number {
  let crc = 0;
  for (const byte of bytes) {
    crc ^= byte;
    for (let bit = 0; bit < 8; bit++) crc = crc & 1 ? (crc >>> 1) ^ REFLECTED_POLYNOMIAL : crc >>> 1;
  }
  return crc ^ 0xffff;
}

export function encodeFrame({ control, destination, source, data }: Frame): Buffer {
  const header = Buffer.of(...START, EMPTY_LENGTH + data.length, control, 0, 0, 0, 0);
  header.writeUInt16LE(destination, 4);
  header.writeUInt16LE(source, 6);
  return Buffer.concat([header, ...piecesOf(data, BLOCK_BYTES)].flatMap(withCrc));
}

/** The size of the frame with which the bytes begin, or else of the noise before a place where one could. */
export function frameSize(bytes: Buffer): number | "incomplete" {
  if (bytes.length < HEADER_BYTES + CRC_BYTES) return "incomplete";
  const size = claimedSize(bytes);
  if (size !== undefined) {
    const isWhole = bytes.length >= size;
    const arrived = blocksOf(bytes.subarray(0, size)).filter(
      ({ length }) => isWhole || length === BLOCK_BYTES + CRC_BYTES,
    );
    if (arrived.every(hasGoodCrc)) return isWhole ? size : "incomplete";
  }
  // A frame that was cut short may hold the start of the next.
  const next = bytes.indexOf(START[0], 1);
  return next < 0 ? bytes.length : next;
}

/** Undefined unless the bytes are one whole frame whose every CRC is good. */
export function decodeFrame(bytes: Buffer): Frame | undefined {
  if (claimedSize(bytes) !== bytes.length) return undefined;
  const blocks = blocksOf(bytes);
  if (!blocks.every(hasGoodCrc)) return undefined;
  return {
    control: bytes.readUInt8(3),
    destination: bytes.readUInt16LE(4),
    source: bytes.readUInt16LE(6),
    data: Buffer.concat(blocks.map((block) => block.subarray(0, -CRC_BYTES))),
  };
}

export function piecesOf(bytes: Buffer, size: number): Buffer[] {
  return Array.from({ length: Math.ceil(bytes.length / size) }, (_, piece) =>
    bytes.subarray(piece * size, (piece + 1) * size),
  );
}

/** Undefined unless the bytes begin with a sound header. */
function claimedSize(bytes: Buffer): number | undefined {
  const header = bytes.subarray(0, HEADER_BYTES + CRC_BYTES);
  const isSound =
    header.length === HEADER_BYTES + CRC_BYTES &&
    START.every((byte, at) => header[at] === byte) &&
    hasGoodCrc(header);
  const dataBytes = isSound ? header.readUInt8(2) - EMPTY_LENGTH : -1;
  return dataBytes < 0
    ? undefined
    : header.length + dataBytes + CRC_BYTES * Math.ceil(dataBytes / BLOCK_BYTES);
}

function blocksOf(frame: Buffer): Buffer[] {
  return piecesOf(frame.subarray(HEADER_BYTES + CRC_BYTES), BLOCK_BYTES + CRC_BYTES);
}

function withCrc(block: Buffer): Buffer[] {
  const crc = crcOf(block);
  return [block, Buffer.of(crc & 0xff, crc >>> 8)];
}

function hasGoodCrc(block: Buffer): boolean {
  return crcOf(block.subarray(0, -CRC_BYTES)) === block.readUInt16LE(block.length - CRC_BYTES);
}
