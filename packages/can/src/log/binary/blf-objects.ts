import { BadLine } from "../bad-line.ts";
import { type DataPool, MAX_DATA_BYTES } from "../data-pool.ts";
import {
  errorFrame,
  type LogFrame,
  logFrame,
  MAX_CLASSIC_BYTES,
  MAX_EXTENDED_ID,
  MAX_STANDARD_ID,
} from "../log-format.ts";

const [MESSAGE, ERROR, ERROR_EXT, MESSAGE_2, FD_MESSAGE, FD_MESSAGE_64, FD_ERROR_64] = [
  1, 2, 73, 86, 100, 101, 104,
];

/** The types of object that are frames, and the bytes of each that come before its data. */
const FIELD_BYTES: ReadonlyMap<number, number> = new Map([
  [MESSAGE, 8],
  [MESSAGE_2, 8],
  [FD_MESSAGE, 20],
  [FD_MESSAGE_64, 40],
  [ERROR, 2],
  [ERROR_EXT, 2],
  [FD_ERROR_64, 1],
]);

const SHORTEST_HEADER_BYTES = 32;
const TEN_MICROSECONDS = 1;

/** The frame in the object at `at`, or nothing for any other event. All of the object must be in `bytes`. */
export function frameOfObject(
  bytes: Buffer,
  at: number,
  startUs: number,
  pool: DataPool,
): LogFrame | undefined {
  const type = bytes.readUInt32LE(at + 12);
  const fieldBytes = FIELD_BYTES.get(type);
  if (fieldBytes === undefined) return undefined;
  const body = at + bytes.readUInt16LE(at + 4);
  const end = at + bytes.readUInt32LE(at + 8);
  const data = body + fieldBytes;
  if (body - at < SHORTEST_HEADER_BYTES || data > end)
    throw new BadLine("the object is too short for a frame");
  // Every version of the header has the unit and the stamp in the same place.
  const ticks = bytes.readUInt32LE(at + 24) + bytes.readUInt32LE(at + 28) * 2 ** 32;
  const sinceUs = bytes.readUInt32LE(at + 16) === TEN_MICROSECONDS ? ticks * 10 : Math.round(ticks / 1000);
  const timeS = (startUs + sinceUs) / 1e6;
  const bus = `${type === FD_MESSAGE_64 || type === FD_ERROR_64 ? bytes.readUInt8(body) : bytes.readUInt16LE(body)}`;
  if (type === ERROR || type === ERROR_EXT || type === FD_ERROR_64) return errorFrame(timeS, bus, false);

  const { fd, remote, stated } = kindOf(type, bytes, body);
  const length = Math.min(stated, fd ? MAX_DATA_BYTES : MAX_CLASSIC_BYTES);
  // This type may hold less data than it states, before further fields. Vector's tools show the rest as zeros.
  const furtherFields = type === FD_MESSAGE_64 ? bytes.readUInt8(body + 35) : 0;
  const held = Math.max(0, Math.min(length, end - data, furtherFields ? at + furtherFields - data : length));
  if (!remote && held < length && type !== FD_MESSAGE_64)
    throw new BadLine("the object is too short for its data");
  const payload = remote ? undefined : pool.take(length);
  if (payload) for (let index = 0; index < held; index++) payload[index] = bytes[data + index] as number;
  const word = bytes.readUInt32LE(body + 4);
  const id = word & MAX_EXTENDED_ID;
  return logFrame(timeS, bus, id, word >= 2 ** 31 || id > MAX_STANDARD_ID, fd, payload);
}

function kindOf(type: number, bytes: Buffer, body: number): { fd: boolean; remote: boolean; stated: number } {
  if (type === FD_MESSAGE_64) {
    const flags = bytes.readUInt32LE(body + 12);
    return { fd: (flags & 0x1000) !== 0, remote: (flags & 0x10) !== 0, stated: bytes.readUInt8(body + 2) };
  }
  const remote = (bytes.readUInt8(body + 2) & 0x80) !== 0;
  if (type !== FD_MESSAGE) return { fd: false, remote, stated: bytes.readUInt8(body + 3) };
  return { fd: (bytes.readUInt8(body + 13) & 1) !== 0, remote, stated: bytes.readUInt8(body + 14) };
}
