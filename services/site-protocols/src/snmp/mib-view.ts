import snmp, { type Varbind } from "net-snmp";

const { NoSuchInstance, EndOfMibView } = snmp.ObjectType;

/** Text that sorts as the OID does: each number behind a letter for its length. */
function sortKey(oid: string): string {
  return oid.replace(/\d+/g, (digits) => String.fromCharCode(64 + digits.length) + digits);
}

/** Everything that can be read at one moment, in the order of a walk. */
export class MibView {
  readonly #entries: readonly { readonly key: string; readonly varbind: Varbind }[];

  constructor(varbinds: readonly Varbind[]) {
    this.#entries = varbinds
      .map((varbind) => ({ key: sortKey(varbind.oid), varbind }))
      .sort((a, b) => (a.key < b.key ? -1 : 1));
  }

  get(oid: string): Varbind {
    const found = this.#entries[this.#after(oid) - 1]?.varbind;
    return found?.oid === oid ? found : { oid, type: NoSuchInstance, value: null };
  }

  next(oid: string): Varbind {
    return this.#entries[this.#after(oid)]?.varbind ?? { oid, type: EndOfMibView, value: null };
  }

  #after(oid: string): number {
    const key = sortKey(oid);
    let [low, high] = [0, this.#entries.length];
    while (low < high) {
      const middle = (low + high) >>> 1;
      if ((this.#entries[middle]?.key ?? "") <= key) low = middle + 1;
      else high = middle;
    }
    return low;
  }
}
