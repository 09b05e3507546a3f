/** The objects of a small CiA 401 module, as index × 256 + sub-index. */
export const OBJECT = {
  deviceType: 0x1000_00,
  consumerHeartbeat: 0x1016_01,
  producerHeartbeatMs: 0x1017_00,
  errorBehaviour: 0x1029_01,
  inputEventMs: 0x1800_05,
  outputs: 0x6200_01,
  errorMode: 0x6206_01,
  errorValue: 0x6207_01,
} as const;

type Entry = readonly [bytes: number, atPowerUp: number];

const ENTRIES: ReadonlyMap<number, Entry> = new Map([
  [OBJECT.deviceType, [4, 0x0003_0191]],
  [OBJECT.consumerHeartbeat, [4, 0]],
  [OBJECT.producerHeartbeatMs, [2, 0]],
  // 1 keeps the node operational after a lost heartbeat, and 0 sends it back to pre-operational.
  [OBJECT.errorBehaviour, [1, 1]],
  // From the factory this is 0, for "only on a change". The installer has stored a period.
  [OBJECT.inputEventMs, [2, 50]],
  [OBJECT.outputs, [1, 0]],
  [OBJECT.errorMode, [1, 0xff]],
  [OBJECT.errorValue, [1, 0]],
]);

const ABORT = {
  unknownCommand: 0x0504_0001,
  readOnly: 0x0601_0002,
  noObject: 0x0602_0000,
  wrongLength: 0x0607_0010,
  notStored: 0x0800_0020,
};

/** What a faulty module does with a write to this object: aborts it, or confirms it and keeps the old value. */
export type Mishandling = (index: number) => "refuses" | "ignores" | undefined;

/** A CANopen node's settings, and the expedited SDO transfers of CiA 301 that reach them. */
export class ObjectDictionary {
  readonly #values = new Map<number, number>();

  get(object: number): number {
    return this.#values.get(object) ?? ENTRIES.get(object)?.[1] ?? 0;
  }

  set(object: number, value: number): void {
    this.#values.set(object, value);
  }

  /** `written` names the object that the request has changed. */
  serve(request: Buffer, mishandles: Mishandling): { reply: Buffer; written?: number } {
    const [command, index] = [request.readUInt8(0), request.readUInt16LE(1)];
    const object = 256 * index + request.readUInt8(3);
    const answer = (code: number, value: number): { reply: Buffer } => {
      const reply = Buffer.from(request);
      reply.writeUInt8(code, 0);
      reply.writeUInt32LE(value, 4);
      return { reply };
    };
    const abort = (cause: keyof typeof ABORT): { reply: Buffer } => answer(0x80, ABORT[cause]);
    const [bytes] = ENTRIES.get(object) ?? [];
    if (!bytes) return abort("noObject");
    const unusedBits = (4 - bytes) << 2;
    if (command === 0x40) return answer(0x43 | unusedBits, this.get(object));
    if ((command & 0xf2) !== 0x22) return abort("unknownCommand");
    if (object === OBJECT.deviceType) return abort("readOnly");
    if (command !== 0x22 && command !== (0x23 | unusedBits)) return abort("wrongLength");
    const mishandling = mishandles(index);
    if (mishandling) return mishandling === "refuses" ? abort("notStored") : answer(0x60, 0);
    this.set(object, request.readUIntLE(4, bytes));
    return { ...answer(0x60, 0), written: object };
  }
}
