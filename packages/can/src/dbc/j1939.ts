import { WHOLE_ID } from "../frame-table.ts";

// The fields of a J1939 id.
const PRIORITY = 0x1c00_0000;
const DESTINATION = 0xff00;
export const SOURCE = 0xff;
/** No node sends data from the null address, so a DBC uses it for "whoever". */
export const NULL_ADDRESS = 0xfe;

/** From a PDU format of 240 up, the destination's byte is part of the PGN. */
const destinationField = (id: number): number => (((id >> 16) & 0xff) < 240 ? DESTINATION : 0);

const pgnMask = (id: number): number => WHOLE_ID & ~(PRIORITY | destinationField(id) | SOURCE);

/**
 * Gives the bits of each id that a frame must share with it: the PGN, and whatever else tells it from the other ids
 * of that PGN. The null address stands for any.
 */
export function pgnMasks(ids: readonly number[]): Map<number, number> {
  const differing = (fieldsInCommon: (id: number) => number): ((id: number) => number) => {
    const groups = new Map<number, { first: number; bits: number }>();
    for (const id of ids) {
      const group = groups.get(id & fieldsInCommon(id)) ?? { first: id, bits: 0 };
      group.bits |= id ^ group.first;
      groups.set(id & fieldsInCommon(id), group);
    }
    return (id) => groups.get(id & fieldsInCommon(id))?.bits ?? 0;
  };
  const [withinPgn, withinRoute] = [differing(pgnMask), differing(() => ~PRIORITY)];
  return new Map(
    ids.map((id) => {
      const addresses = [destinationField(id), SOURCE].filter((field) => withinPgn(id) & field);
      const telling = addresses.reduce((mask, field) => mask | field, 0) & namedAddresses(id);
      return [id, pgnMask(id) | telling | (withinRoute(id) ? PRIORITY : 0)];
    }),
  );
}

/** The address fields of an id that name one node. */
export function namedAddresses(id: number): number {
  const source = (id & SOURCE) === NULL_ADDRESS ? 0 : SOURCE;
  return source | ((id & DESTINATION) >> 8 === NULL_ADDRESS ? 0 : destinationField(id));
}
