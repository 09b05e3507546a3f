import { CONTROL, FUNCTION, GROUP, IIN, QUALIFIER } from "./codes.ts";
import { piecesOf } from "./link-frame.ts";

export interface Request {
  readonly code: number;
  readonly sequence: number;
  /** Only a confirmation has this, when it confirms an unsolicited report. */
  readonly isUnsolicited: boolean;
  readonly objects: Buffer;
}

export type Scope =
  | { readonly kind: "all" }
  | { readonly kind: "range"; readonly first: number; readonly count: number }
  | { readonly kind: "count"; readonly count: number }
  | { readonly kind: "indices"; readonly indices: readonly number[] };

export interface Header {
  readonly group: number;
  readonly variation: number;
  readonly scope: Scope;
  /** Each object's bytes, within those of the request. Packed bits are one piece. */
  readonly values: readonly Buffer[];
}

/** A request that cannot be carried out, with the indication that tells the master why. */
export class Refusal extends Error {
  readonly indication: number;

  constructor(indication: number) {
    super("a DNP3 request was refused");
    this.indication = indication;
  }
}

/** The result of the work, or else the indication of its refusal. */
export function orRefusal<Result>(work: () => Result): Result | { readonly indications: number } {
  try {
    return work();
  } catch (error) {
    if (error instanceof Refusal) return { indications: error.indication };
    throw error;
  }
}

// Each header may select every point, so their number bounds the work that one request can ask for.
const MAX_HEADERS = 128;

/** The objects that a master can send, and the bits of each. */
const OBJECT_BITS: Readonly<Record<number, Readonly<Record<number, number>>>> = {
  [GROUP.relayCommand]: { 1: 88 },
  [GROUP.analogCommand]: { 1: 40, 2: 24, 3: 40, 4: 72 },
  [GROUP.time]: { 1: 48, 3: 48 },
  [GROUP.indications]: { 1: 1 },
};

/** Undefined for a fragment that is no request, which gets no answer. */
export function requestOf(fragment: Buffer): Request | undefined {
  const [control, code] = fragment;
  if (control === undefined || code === undefined || code >= FUNCTION.response) return undefined;
  const isUnsolicited = Boolean(control & CONTROL.unsolicited);
  const isWhole = control & CONTROL.first && control & CONTROL.last;
  if (!isWhole || (isUnsolicited && code !== FUNCTION.confirm)) return undefined;
  return { code, sequence: control & CONTROL.sequence, isUnsolicited, objects: fragment.subarray(2) };
}

/** The headers of a read only name objects; those of a write carry their values. Throws a `Refusal`. */
export function headersOf(objects: Buffer, content: "names" | "values"): Header[] {
  const reader = new Reader(objects);
  const headers: Header[] = [];
  while (!reader.isDone) {
    if (headers.length === MAX_HEADERS) throw new Refusal(IIN.badParameter);
    const [group, variation, qualifier] = [reader.number(1), reader.number(1), reader.number(1)];
    const bits = content === "names" ? 0 : OBJECT_BITS[group]?.[variation];
    if (bits === undefined) throw new Refusal(IIN.objectUnknown);
    headers.push({ group, variation, ...readObjects(reader, qualifier, bits) });
  }
  return headers;
}

function readObjects(reader: Reader, qualifier: number, bits: number): Pick<Header, "scope" | "values"> {
  switch (qualifier) {
    case QUALIFIER.all:
      return { scope: { kind: "all" }, values: [] };
    case QUALIFIER.range8:
    case QUALIFIER.range16: {
      const width = qualifier === QUALIFIER.range8 ? 1 : 2;
      const first = reader.number(width);
      const count = positive(reader.number(width) - first + 1);
      return { scope: { kind: "range", first, count }, values: reader.values(count, bits) };
    }
    case QUALIFIER.count8:
    case QUALIFIER.count16: {
      const count = positive(reader.number(qualifier === QUALIFIER.count8 ? 1 : 2));
      return { scope: { kind: "count", count }, values: reader.values(count, bits) };
    }
    case QUALIFIER.indices8:
    case QUALIFIER.indices16: {
      const width = qualifier === QUALIFIER.indices8 ? 1 : 2;
      const [indices, values]: [number[], Buffer[]] = [[], []];
      for (let left = positive(reader.number(width)); left > 0; left--) {
        indices.push(reader.number(width));
        values.push(...reader.values(1, bits));
      }
      return { scope: { kind: "indices", indices }, values };
    }
    default:
      throw new Refusal(IIN.badParameter);
  }
}

function positive(count: number): number {
  if (count < 1) throw new Refusal(IIN.badParameter);
  return count;
}

class Reader {
  #rest: Buffer;

  constructor(bytes: Buffer) {
    this.#rest = bytes;
  }

  get isDone(): boolean {
    return this.#rest.length === 0;
  }

  number(size: number): number {
    return this.#take(size).readUIntLE(0, size);
  }

  values(count: number, bits: number): Buffer[] {
    if (bits === 0) return [];
    const bytes = this.#take(Math.ceil((count * bits) / 8));
    return bits < 8 ? [bytes] : piecesOf(bytes, bits / 8);
  }

  #take(size: number): Buffer {
    if (size > this.#rest.length) throw new Refusal(IIN.badParameter);
    const taken = this.#rest.subarray(0, size);
    this.#rest = this.#rest.subarray(size);
    return taken;
  }
}
