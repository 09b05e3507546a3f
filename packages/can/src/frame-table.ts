import { frameKey, MAX_PORTS } from "./frame.ts";

export const WHOLE_ID = 0x1fff_ffff;

/** The frames whose id equals this one in the bits of the mask. */
export interface IdPattern {
  readonly id: number;
  readonly extended: boolean;
  readonly mask: number;
  readonly port?: number;
}

/** Whether some frame fits both patterns. */
export function overlap(one: IdPattern, other: IdPattern): boolean {
  const isSameKind = one.extended === other.extended && (one.port ?? 0) === (other.port ?? 0);
  return isSameKind && ((one.id ^ other.id) & one.mask & other.mask) === 0;
}

const countBits = (mask: number): number => (mask >>> 0).toString(2).replaceAll("0", "").length;

/** Finds what belongs to a frame. Of several patterns that fit, the narrowest wins. */
export class FrameTable<Value> {
  readonly #exact = new Map<number, Value>();
  readonly #masked: { readonly keyMask: number; readonly values: Map<number, Value> }[] = [];

  constructor(entries: Iterable<readonly [IdPattern, Value]>) {
    for (const [{ id, extended, mask, port }, value] of entries) {
      const values = mask === WHOLE_ID ? this.#exact : this.#valuesUnder(frameKey(mask, true, MAX_PORTS - 1));
      values.set(frameKey(id & mask, extended, port), value);
    }
    this.#masked.sort((one, other) => countBits(other.keyMask) - countBits(one.keyMask));
  }

  /** Takes a `frameKey`. */
  get(key: number): Value | undefined {
    const exact = this.#exact.get(key);
    if (exact !== undefined || this.#masked.length === 0) return exact;
    for (const { keyMask, values } of this.#masked) {
      const value = values.get(key & keyMask);
      if (value !== undefined) return value;
    }
    return undefined;
  }

  values(): Value[] {
    return [...this.#exact.values(), ...this.#masked.flatMap(({ values }) => [...values.values()])];
  }

  #valuesUnder(keyMask: number): Map<number, Value> {
    const known = this.#masked.find((each) => each.keyMask === keyMask);
    if (known) return known.values;
    const values = new Map<number, Value>();
    this.#masked.push({ keyMask, values });
    return values;
  }
}
