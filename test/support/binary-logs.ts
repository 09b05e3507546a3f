import { deflateSync } from "node:zlib";

// Writers of BLF, pcap and pcapng, for the variants and the damage that python-can and tshark do not write.

/** Whole numbers as `[bytes, value]`, and buffers, one after the other. */
export function fields(isLittle, ...parts) {
  return Buffer.concat(
    parts.map((part) => {
      if (Buffer.isBuffer(part)) return part;
      const bytes = Buffer.alloc(8);
      bytes.writeBigUInt64LE(BigInt(part[1]));
      return isLittle ? bytes.subarray(0, part[0]) : bytes.subarray(0, part[0]).reverse();
    }),
  );
}

export const little = (...parts) => fields(true, ...parts);
const padded = (bytes, size) => Buffer.concat([bytes], size);
const aligned = (bytes) => padded(bytes, Math.ceil(bytes.length / 4) * 4);

/** Linux's `can_frame` or `canfd_frame`. */
export function socketCan(
  { id, extended = false, fd = false, remote = false, error = false, data },
  isLittle = false,
) {
  const word = error ? 0x2000_0004 : id + (extended ? 2 ** 31 : 0) + (remote ? 2 ** 30 : 0);
  const length = error ? 8 : data.length;
  return fields(
    isLittle,
    [4, word],
    [1, length],
    [1, fd ? 4 : 0],
    [2, 0],
    padded(Buffer.from(data), fd ? 64 : 8),
  );
}

export const pcapHeader = (linkType = 227, isLittle = true, magic = 0xa1b2_c3d4) =>
  fields(isLittle, [4, magic], [2, 2], [2, 4], [8, 0], [4, 262_144], [4, linkType]);

export const pcapPacket = (seconds, fraction, bytes, isLittle = true) =>
  fields(isLittle, [4, seconds], [4, fraction], [4, bytes.length], [4, bytes.length], bytes);

export function pcapngWriter(isLittle = true) {
  const pack = (...parts) => fields(isLittle, ...parts);
  const block = (type, ...parts) => {
    const body = aligned(pack(...parts));
    return pack([4, type], [4, body.length + 12], body, [4, body.length + 12]);
  };
  return {
    block,
    section: () => block(0x0a0d_0d0a, [4, 0x1a2b_3c4d], [2, 1], [2, 0], Buffer.alloc(8, 0xff)),
    option: (code, value) => aligned(pack([2, code], [2, pack(value).length], value)),
    interface: (linkType, ...options) => block(1, [2, linkType], [2, 0], [4, 262_144], ...options),
    packet: (index, ticks, bytes) =>
      block(
        6,
        [4, index],
        [4, BigInt(ticks) >> 32n],
        [4, ticks],
        [4, bytes.length],
        [4, bytes.length],
        bytes,
      ),
  };
}

export const blfHeader = () => padded(little(Buffer.from("LOGG"), [4, 144]), 144);

export function blfObject(type, ticks, body, { unit = 2, version = 1 } = {}) {
  const size = version === 1 ? 32 : 40;
  const start = little(Buffer.from("LOBJ"), [2, size], [2, version], [4, size + body.length], [4, type]);
  return Buffer.concat([
    padded(little(start, [4, unit], [4, 0], [8, ticks]), size),
    body,
    Buffer.alloc(body.length % 4),
  ]);
}

export const blfMessage = (ticks, id, data, options?) =>
  blfObject(
    1,
    ticks,
    little([2, 1], [1, 0], [1, data.length], [4, id], padded(Buffer.from(data), 8)),
    options,
  );

export function blfContainer(content, method = 2) {
  const packed = method === 2 ? deflateSync(content) : content;
  const start = little(Buffer.from("LOBJ"), [2, 16], [2, 1], [4, 32 + packed.length], [4, 10]);
  return little(start, [8, method], [8, content.length], packed, Buffer.alloc(packed.length % 4));
}
