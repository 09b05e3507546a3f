import type { RegisterRun } from "./register-map.ts";

/** The transaction, the protocol and the length. The length counts what follows, from the unit id on. */
const HEADER_BYTES = 6;
const LENGTHS = { min: 2, max: 254, read: 6 };
const READ_FUNCTIONS = [3, 4];
const MAX_REGISTERS = 125;
const EXCEPTION = { illegalFunction: 1, illegalAddress: 2, illegalValue: 3, noSuchUnit: 10 };

/** The size of the request with which the bytes begin. After a malformed header no boundary can be trusted. */
export function requestSize(bytes: Buffer): number | "incomplete" | "malformed" {
  if (bytes.length < HEADER_BYTES) return "incomplete";
  const length = bytes.readUInt16BE(4);
  if (bytes.readUInt16BE(2) !== 0 || length < LENGTHS.min || length > LENGTHS.max) return "malformed";
  return bytes.length < HEADER_BYTES + length ? "incomplete" : HEADER_BYTES + length;
}

/** The response to one whole request. Every function but the two that read registers gets an exception. */
export function answer(
  request: Buffer,
  mapOf: (unitId: number) => readonly RegisterRun[] | undefined,
): Buffer {
  const unitId = request.readUInt8(HEADER_BYTES);
  const functionCode = request.readUInt8(HEADER_BYTES + 1);
  const reply = (...pdu: number[]): Buffer =>
    Buffer.from([...request.subarray(0, 4), 0, 1 + pdu.length, unitId, ...pdu]);
  const refuse = (code: number): Buffer => reply(functionCode | 0x80, code);

  if (!READ_FUNCTIONS.includes(functionCode)) return refuse(EXCEPTION.illegalFunction);
  if (request.length !== HEADER_BYTES + LENGTHS.read) return refuse(EXCEPTION.illegalValue);
  const first = request.readUInt16BE(HEADER_BYTES + 2);
  const count = request.readUInt16BE(HEADER_BYTES + 4);
  if (count < 1 || count > MAX_REGISTERS) return refuse(EXCEPTION.illegalValue);
  const map = mapOf(unitId);
  if (!map) return refuse(EXCEPTION.noSuchUnit);
  const run = map.find(
    ({ address, registers }) => first >= address && first + count <= address + registers.length,
  );
  if (!run) return refuse(EXCEPTION.illegalAddress);
  const registers = run.registers.slice(first - run.address, first - run.address + count);
  return reply(functionCode, 2 * count, ...registers.flatMap((register) => [register >> 8, register & 0xff]));
}
